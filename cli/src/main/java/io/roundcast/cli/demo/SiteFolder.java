package io.roundcast.cli.demo;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The generated site as a document root. */
final class SiteFolder {
    private final Path root;

    /** Writes each object. */
    SiteFolder(Path root, NewsSite site) throws IOException {
        this.root = root;
        for (NewsSite.Page page : site.pages()) {
            write(page.document(), SiteText.of(page));
        }
        for (NewsSite.Asset part : site.pages().stream()
                .flatMap(page -> page.parts().stream())
                .distinct()
                .toList()) {
            write(part, SiteText.of(part));
        }
    }

    private void write(NewsSite.Asset asset, byte[] content) throws IOException {
        Path file = fileOf(asset.path());
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Files.write(file, content);
    }

    Path root() {
        return root;
    }

    /** Whether a file holds exactly the bytes of the object with this name. */
    boolean matches(String name, Path file) {
        try {
            return Files.mismatch(fileOf(name), file) < 0;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private Path fileOf(String name) {
        String path = URI.create(name).getPath();
        return root.resolve(path.substring(1) + (path.endsWith("/") ? "index.html" : ""));
    }
}
