package io.roundcast.connectors.csv;

import io.roundcast.schemas.BadInputException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One value as it was written: a cell of a table, a word of a command or a member of a JSON object.
 *
 * @param mark what the other numbers of its column show
 */
public record Field(Place place, String name, String text, DecimalMark mark) {
    private static final Pattern SPACES = Pattern.compile("^\\h+");
    private static final int MOST_SHOWN_CHARS = 60;
    private static final int MAX_NUMBER_CHARS = 1_000;
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    public Field(Place place, String name, String text) {
        this(place, name, text, DecimalMark.UNKNOWN);
    }

    /** Empty where nothing was written. */
    public Optional<Field> optional() {
        return text.isEmpty() ? Optional.empty() : Optional.of(this);
    }

    public String required() {
        if (text.isEmpty()) {
            throw refuse("the value is missing; fill it in");
        }
        return text;
    }

    /** A finite number that is 0 or more. */
    public double amount() {
        required();
        Optional<String> plain = plainNumber();
        if (plain.isEmpty() && mayHoldThousands()) {
            throw refuse("'" + text + "' may have a thousands separator or a decimal mark; write it with neither or "
                    + "with more decimals, or for usage samples give --decimal-mark");
        }
        double amount = plain.map(Double::parseDouble).orElse(Double.NaN);
        if (!Double.isFinite(amount) || amount < 0) {
            throw expected("a finite number that is 0 or more");
        }
        return Math.abs(amount);
    }

    public double positive() {
        double amount = amount();
        if (amount == 0) {
            throw expected("a number above 0");
        }
        return amount;
    }

    /** An amount in its kind's base unit. The unit is the value's own, or else that of its heading. */
    public double amountOf(Unit.Kind kind) {
        double amount = withoutUnit().amount();
        String symbol = unit().map(Unit::symbol).orElseGet(() -> Column.bracketed(name));
        if (symbol.isEmpty()) {
            return amount;
        }
        return Unit.of(symbol)
                .filter(unit -> unit.kind() == kind)
                .orElseThrow(() -> refuse("'" + symbol + "' cannot be turned into " + kind.base()
                        + "; write a unit such as " + (kind == Unit.Kind.SIZE ? "kB or MiB" : "kbps or MB/s")))
                .toBase(amount);
    }

    /** The unit after the number, if it is a known one. */
    public Optional<Unit> unit() {
        int end = numberEnd(text);
        return end == 0 || end == text.length()
                ? Optional.empty()
                : Unit.of(SPACES.matcher(text.substring(end)).replaceFirst(""));
    }

    public Field withoutUnit() {
        return unit().isEmpty() ? this : new Field(place, name, text.substring(0, numberEnd(text)), mark);
    }

    /** Whether it is written like 1.500 or 1,500. */
    public boolean mayHoldThousands() {
        return DecimalMark.isAmbiguous(text);
    }

    /** Whether it is written like 1.500, and nothing shows what the point means. */
    public boolean assumesDecimalPoint() {
        return mark == DecimalMark.UNKNOWN && mayHoldThousands();
    }

    /** Whether it holds something other than a number or a time. */
    public boolean isWord() {
        return !text.isEmpty()
                && withoutUnit().plainNumber().isEmpty()
                && Times.absolute(text).isEmpty();
    }

    /** Whether it is a date and time that names no zone. */
    public boolean isLocalTime() {
        return Times.isLocal(text);
    }

    /** A date and time, which is in this zone unless it names one, or a count since 1970. */
    public Instant time(ZoneId zone) {
        required();
        return Times.absolute(plainNumber().orElse(text), zone)
                .orElseThrow(() -> expected("a time such as 2030-05-01T12:00:00Z, or seconds since 1970"));
    }

    /** The same, or seconds after the reference. */
    public Instant time(Instant reference, ZoneId zone) {
        required();
        String plain = plainNumber().orElse(text);
        return Times.offset(plain)
                .map(reference::plus)
                .filter(time -> !time.isAfter(LATEST))
                .or(() -> Times.absolute(plain, zone))
                .orElseThrow(() -> expected("a time such as 2030-05-01T12:00:00Z, or +90 for seconds after the start"));
    }

    public Instant time(Instant reference) {
        return time(reference, ZoneOffset.UTC);
    }

    public BadInputException expected(String what) {
        String shown = text.length() > MOST_SHOWN_CHARS ? text.substring(0, MOST_SHOWN_CHARS) + "..." : text;
        return refuse("expected " + what + ", found '" + shown + "'");
    }

    public BadInputException refuse(String whyAndRemedy) {
        return place.refuse(name + ": " + whyAndRemedy);
    }

    /** What a cell shows of its column's decimal mark. */
    static DecimalMark markIn(String cell) {
        return cell.length() > MAX_NUMBER_CHARS
                ? DecimalMark.UNKNOWN
                : DecimalMark.shownBy(cell.substring(0, numberEnd(cell)));
    }

    private static int numberEnd(String text) {
        int end = text.length();
        while (end > 0 && !Character.isDigit(text.charAt(end - 1))) {
            end--;
        }
        return end;
    }

    private Optional<String> plainNumber() {
        if (text.length() > MAX_NUMBER_CHARS) {
            throw expected("at most " + MAX_NUMBER_CHARS + " characters");
        }
        return mark.plain(text);
    }
}
