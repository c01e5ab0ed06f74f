package io.roundcast.connectors.csv;

import io.roundcast.schemas.BadInputException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One value as it was written: a cell of a table, a word of a command or a member of a JSON object.
 *
 * @param decimalComma whether its file writes one and a half as 1,5
 */
public record Field(Place place, String name, String text, boolean decimalComma) {
    /** 1,500 and 1.500 are each a whole number in some countries, and a fraction in others. */
    static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?");
    private static final int MOST_SHOWN_CHARS = 60;
    private static final int MOST_NUMBER_CHARS = 1_000;
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    public Field(Place place, String name, String text) {
        this(place, name, text, false);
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
        String plain = withDecimalPoint();
        if (text.contains(",") ? !decimalComma : decimalComma && mayHoldThousands()) {
            throw expected("a number with no thousands separator, and one decimal mark throughout the file");
        }
        double amount = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        if (!Double.isFinite(amount) || amount < 0) {
            throw expected("a finite number that is 0 or more, with no unit");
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

    /** Whether it is written like 1.500 or 1,500. */
    public boolean mayHoldThousands() {
        return MAYBE_THOUSANDS.matcher(text).matches();
    }

    /** A date and time, or a count since 1970. */
    public Instant time() {
        required();
        return Times.absolute(withDecimalPoint())
                .orElseThrow(() -> expected("a time such as 2030-05-01T12:00:00Z, or seconds since 1970"));
    }

    /** The same, or seconds after the reference. */
    public Instant time(Instant reference) {
        required();
        return Times.offset(withDecimalPoint())
                .map(reference::plus)
                .filter(time -> !time.isAfter(LATEST))
                .or(() -> Times.absolute(withDecimalPoint()))
                .orElseThrow(() -> expected("a time such as 2030-05-01T12:00:00Z, or +90 for seconds after the start"));
    }

    public BadInputException expected(String what) {
        String shown = text.length() > MOST_SHOWN_CHARS ? text.substring(0, MOST_SHOWN_CHARS) + "..." : text;
        return refuse("expected " + what + ", found '" + shown + "'");
    }

    public BadInputException refuse(String whyAndRemedy) {
        return place.refuse(name + ": " + whyAndRemedy);
    }

    private String withDecimalPoint() {
        if (text.length() > MOST_NUMBER_CHARS) {
            throw expected("at most " + MOST_NUMBER_CHARS + " characters");
        }
        return decimalComma ? text.replace(',', '.') : text;
    }
}
