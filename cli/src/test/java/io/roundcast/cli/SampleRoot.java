package io.roundcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;

/** The files behind {@link SampleLog}. Each page also embeds parts that the log never shows. */
final class SampleRoot {
    private SampleRoot() {}

    static Path write(Path root) throws IOException {
        Random random = new Random(4);
        Files.createDirectories(root);
        for (int page = 1; page < 40; page++) {
            Files.writeString(
                    root.resolve(page + ".html"),
                    "<link rel=stylesheet href=site.css?v=2><script src=/app.js></script><img src=gone.png>"
                            + "<img src=https://other.example/ad.png><table><b>" + words(random, 1_000 + 150 * page));
        }
        Files.writeString(root.resolve("site.css"), "@import 'tiny.css'; /*" + words(random, 700));
        Files.writeString(root.resolve("tiny.css"), "p{background:url(dot.png)}\n\n");
        Files.writeString(root.resolve("app.js"), words(random, 8_000));
        byte[] picture = new byte[9_000];
        random.nextBytes(picture);
        Files.write(root.resolve("dot.png"), picture);
        return root;
    }

    private static String words(Random random, int count) {
        return random.ints(count, 0, 300).mapToObj(word -> "word" + word).collect(Collectors.joining(" "));
    }
}
