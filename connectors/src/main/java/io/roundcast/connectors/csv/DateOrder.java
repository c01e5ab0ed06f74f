package io.roundcast.connectors.csv;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whether a column's dates, such as 01/02/2030, start with the day or the month. One with a day above 12 shows it. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    UNKNOWN;

    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4})(?!\\d)");
    private static final int MONTHS = 12;

    /** The first date that shows the order decides, so that a date in the other order is refused as impossible. */
    public static DateOrder of(CsvTable table, int position) {
        for (CsvTable.Row row : table.rows()) {
            Matcher date = YEAR_LAST.matcher(row.get(position).text());
            if (date.lookingAt()) {
                if (Integer.parseInt(date.group(3)) > MONTHS) {
                    return MONTH_FIRST;
                } else if (Integer.parseInt(date.group(1)) > MONTHS
                        || date.group(2).equals(".")) {
                    return DAY_FIRST;
                }
            }
        }
        return UNKNOWN;
    }

    /** Puts the year first in a date that ends with it, and leaves any other value as it is. */
    public Field yearFirst(Field field) {
        Matcher date = YEAR_LAST.matcher(field.text());
        if (!date.lookingAt()) {
            return field;
        }
        String month = date.group(this == DAY_FIRST ? 3 : 1);
        String day = date.group(this == DAY_FIRST ? 1 : 3);
        if (this == UNKNOWN || Integer.parseInt(month) > MONTHS) {
            throw field.refuse("the column does not show whether '" + field.text()
                    + "' starts with the day or the month; put the year first, as in 2030-05-01");
        }
        String text = date.group(4) + "-" + month + "-" + day + field.text().substring(date.end());
        return new Field(field.place(), field.name(), text, field.mark());
    }
}
