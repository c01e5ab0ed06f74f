package io.roundcast.cli.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A generated news site: a front page and articles that share a style sheet, a script and a logo. */
final class NewsSite {
    /** One object of the site. */
    record Asset(String path, int bytes) {}

    /** A page with the parts that it embeds. */
    record Page(Asset document, List<Asset> parts) {}

    static final String STORY_FOLDER = "/breaking/";

    private static final List<String> SECTIONS = List.of("world", "weather", "sport", "science", "markets", "arts");
    private static final int ARTICLES = 90;
    private static final int STORIES = 10;

    private final Random random = new Random(1);
    private final List<Asset> shared = List.of(
            new Asset("/assets/site.css", 9_000),
            new Asset("/assets/site.js", 14_000),
            new Asset("/assets/logo.png", 4_000));
    private final List<Page> regulars = new ArrayList<>();
    private final List<Page> stories = new ArrayList<>();

    NewsSite() {
        regulars.add(page("/", "/photos/front.jpg"));
        for (int article = 0; article < ARTICLES; article++) {
            String section = SECTIONS.get(article % SECTIONS.size());
            int number = 1 + article / SECTIONS.size();
            regulars.add(page("/" + section + "/" + number + ".html", "/photos/" + section + "-" + number + ".jpg"));
        }
        // Names come from strangers, and must stay text wherever they are shown.
        regulars.add(4, page("/%3Cscript%3Ealert(1)%3C/script%3E.html", "/photos/markup.jpg"));
        for (int story = 1; story <= STORIES; story++) {
            stories.add(page(STORY_FOLDER + "story-" + story + ".html", "/photos/story-" + story + ".jpg"));
        }
    }

    List<Page> pages() {
        return Stream.concat(regulars.stream(), stories.stream()).toList();
    }

    /** The everyday pages, the most popular first. */
    List<Page> regulars() {
        return regulars;
    }

    /** The page of the story with this number, counted from 0. */
    Page story(long number) {
        return stories.get((int) (number % stories.size()));
    }

    private Page page(String path, String photo) {
        List<Asset> parts = new ArrayList<>(shared);
        parts.add(new Asset(photo, 10_000 + random.nextInt(40_000)));
        return new Page(new Asset(path, 5_000 + random.nextInt(15_000)), parts);
    }
}
