package io.roundcast.topology.demand;

/** Why a request is counted but is not demand. The ordinals are stored: add new reasons at the end. */
public enum LeftOut {
    NO_REQUEST("no-request", "empty or not HTTP"),
    ROBOT("robot", "crawlers and monitors"),
    METHOD("method", "not a GET"),
    STATUS("status", "errors and redirects"),
    BAD_NAME("bad-name", "target too long or outside the site"),
    OTHER_HOST("other-host", "for another host"),
    EXCLUDED("excluded", "excluded by pattern"),
    FURTHER_RANGE("further-range", "further ranges of a download"),
    FUTURE_DATED("future-dated", "dated in the future");

    private final String label;
    private final String meaning;

    LeftOut(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }
}
