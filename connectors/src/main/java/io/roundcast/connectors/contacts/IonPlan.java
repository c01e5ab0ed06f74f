package io.roundcast.connectors.contacts;

import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.LineNumbers;
import io.roundcast.connectors.csv.Place;
import io.roundcast.connectors.csv.TextFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The contact commands of ION's ionrc(5). Its other commands say nothing of windows, and are passed over. */
final class IonPlan {
    private static final Pattern CONTACT_COMMAND =
            Pattern.compile("^\\h*[acd]\\h+contact\\h+[-+*\\d]", Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
    private static final Pattern SPACE = Pattern.compile("\\h+");
    private static final Pattern TWO_TIMES = Pattern.compile("(?:(?:\\+|\\d{4}/)\\S++ ){2}");
    private static final String REGISTRATION = "-1";
    private static final String HYPOTHETICAL = "0";

    private final ContactPlan plan;
    private Instant reference;

    IonPlan(ContactPlan plan) {
        this.plan = plan;
        this.reference = plan.start();
    }

    static boolean recognizes(TextFile file) {
        return CONTACT_COMMAND.matcher(file.text()).find();
    }

    void read(TextFile file) {
        file.requireShortLines();
        LineNumbers misspelt = new LineNumbers();
        long number = 0;
        for (Iterator<String> lines = file.text().lines().iterator(); lines.hasNext(); ) {
            List<String> words = SPACE.splitAsStream(lines.next())
                    .filter(word -> !word.isEmpty())
                    .takeWhile(word -> !word.startsWith("#"))
                    .toList();
            obey(file.line(++number), words);
            if (looksMisspelt(words)) {
                misspelt.add(number);
            }
        }
        misspelt.note(file, "passed over, with the values of a contact but no 'a contact' before them");
    }

    private static boolean looksMisspelt(List<String> words) {
        return words.size() >= 7
                && !words.get(1).equalsIgnoreCase("range")
                && !(words.get(0).equalsIgnoreCase("a") && words.get(1).equalsIgnoreCase("contact"))
                && TWO_TIMES.matcher(words.get(2) + " " + words.get(3) + " ").matches();
    }

    private void obey(Place place, List<String> words) {
        if (!words.isEmpty() && words.get(0).equals("@")) {
            reference = fields(place, words, "@", "TIME").get(0).time(reference);
        } else if (words.size() > 1 && words.get(1).equalsIgnoreCase("contact")) {
            switch (words.get(0).toLowerCase(Locale.ROOT)) {
                case "a" -> add(fields(place, words, "a contact", "START STOP SOURCE DEST RATE [CONFIDENCE]"));
                case "c" -> change(fields(place, words, "c contact", "START SOURCE DEST RATE [CONFIDENCE]"));
                case "d" -> delete(fields(place, words, "d contact", "START SOURCE DEST"));
                default -> {}
            }
        }
    }

    private void add(List<Field> fields) {
        Field from = fields.get(0);
        Field to = fields.get(1);
        if (from.text().equals(REGISTRATION) || to.text().equals(HYPOTHETICAL)) {
            plan.remark("passed over, registrations or hypothetical");
            return;
        }
        plan.window(fields.get(2), fields.get(3), from, to, reference).ifPresent(window -> {
            double bitsPerSecond = bitsPerSecond(fields.get(4), fields.get(5));
            if (bitsPerSecond > 0) {
                plan.add(from.place(), window.setBitsPerSecond(bitsPerSecond).build());
            } else {
                plan.remark("passed over, with a rate or a confidence of 0");
            }
        });
    }

    private void change(List<Field> fields) {
        Field from = fields.get(0);
        String station = fields.get(1).text();
        String client = fields.get(2).text();
        String id = ContactPlan.idOf(station, client, from.time(reference));
        double bitsPerSecond = bitsPerSecond(fields.get(3), fields.get(4));
        if (bitsPerSecond == 0) {
            plan.cancel(from.place(), id);
        } else if (!plan.changeRate(from.place(), id, bitsPerSecond) && !station.equals(client)) {
            throw from.refuse("no contact from " + station + " to " + client
                    + " starts then; name the file that adds it before this one");
        }
    }

    private void delete(List<Field> fields) {
        Field from = fields.get(0);
        String station = fields.get(1).text();
        String client = fields.get(2).text();
        if (from.text().equals("*")) {
            plan.cancelAll(from.place(), station, client);
        } else if (!from.text().equals(REGISTRATION) && !from.text().equals(HYPOTHETICAL)) {
            plan.cancel(from.place(), ContactPlan.idOf(station, client, from.time(reference)));
        }
    }

    /** A doubtful contact takes place at its full rate or not at all, so its confidence does not scale the rate. */
    private double bitsPerSecond(Field bytesPerSecond, Field confidence) {
        double rate = Byte.SIZE * bytesPerSecond.amount();
        double likelihood = confidence.optional().map(Field::amount).orElse(1.0);
        if (likelihood > 1) {
            throw confidence.expected("a probability from 0 to 1");
        }
        if (likelihood > 0 && likelihood < 1) {
            plan.remark("planned as certain, with a confidence below 1");
        }
        return likelihood == 0 ? 0 : rate;
    }

    /** A field for each name in the form; that of a name in brackets may be empty. */
    private static List<Field> fields(Place place, List<String> words, String command, String form) {
        List<String> names = Stream.of(form.split(" ", -1)).toList();
        List<String> values = words.subList(command.contains(" ") ? 2 : 1, words.size());
        String remedy = "; write " + command + " " + form;
        if (values.size() > names.size()) {
            throw place.refuse("the command has too many values" + remedy);
        }
        List<Field> fields = new ArrayList<>();
        for (String name : names) {
            boolean given = fields.size() < values.size();
            if (!given && !name.startsWith("[")) {
                throw place.refuse(name + ": the value is missing" + remedy);
            }
            fields.add(
                    new Field(place, name.replace("[", "").replace("]", ""), given ? values.get(fields.size()) : ""));
        }
        return fields;
    }
}
