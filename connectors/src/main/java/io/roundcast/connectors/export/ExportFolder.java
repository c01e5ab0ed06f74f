package io.roundcast.connectors.export;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Cycle;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** A folder with a subfolder of exports for each area. A reader never sees part of a file. Not thread-safe. */
public final class ExportFolder {
    /** What came of a plan: its file, or a refusal that trying again would only repeat. */
    private record Settled(long planVersion, boolean written) {}

    private interface Content {
        String render() throws CannotExportException;
    }

    private final Path folder;
    private final Consumer<String> warnings;
    private final Map<Path, Settled> settled = new HashMap<>();
    private final Map<Path, String> refusals = new HashMap<>();
    private final Set<Path> failing = new HashSet<>();

    private ExportFolder(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
    }

    /** Makes the folder if it is missing, and throws {@link BadInputException} if no file can be written in it. */
    public static ExportFolder open(Path folder, Consumer<String> warnings) {
        try {
            Files.createDirectories(folder);
            Files.delete(Files.createFile(draftIn(folder)));
        } catch (IOException fault) {
            throw new BadInputException("exports.folder: cannot write in " + folder + " (" + reason(fault)
                    + "); name a folder that this user may write");
        }
        return new ExportFolder(folder, warnings);
    }

    /** Brings the files of the cycle's area up to date. It costs little where they are, so call it often. */
    public void keep(Cycle cycle, List<Export> exports) {
        Path area = folder.resolve(cycle.getHeader().getArea());
        for (Export export : exports) {
            keep(area.resolve(export.fileName()), cycle.getHeader().getVersion(), () -> export.render(cycle));
        }
    }

    /** Likewise for an area's caches. The files of one that the lists no longer know, as after a restart, are emptied. */
    public void keep(CacheLists lists, Optional<BaseUrl> base) {
        Path root = folder.resolve(lists.area()).resolve("caches");
        Set<String> caches = new HashSet<>(lists.caches());
        File[] written = root.toFile().listFiles(each -> new File(each, CacheExport.PREFETCH.fileName()).exists());
        if (written != null) {
            Arrays.stream(written).map(File::getName).forEach(caches::add);
        }
        for (String cache : caches) {
            for (CacheExport export : CacheExport.values()) {
                keep(
                        root.resolve(cache).resolve(export.fileName()),
                        lists.version(),
                        () -> export.render(lists, cache, base));
            }
        }
    }

    private void keep(Path file, long version, Content content) {
        Settled last = settled.get(file);
        if (last == null || last.planVersion() != version || (last.written() && !Files.exists(file))) {
            update(file, version, content);
        }
    }

    private void update(Path file, long version, Content content) {
        try {
            replace(file, content.render().getBytes(StandardCharsets.UTF_8));
            settled.put(file, new Settled(version, true));
            refusals.remove(file);
            failing.remove(file);
        } catch (CannotExportException refused) {
            settled.put(file, new Settled(version, false));
            String why = String.valueOf(refused.getMessage());
            if (!why.equals(refusals.put(file, why))) {
                warnings.accept(file + " is not kept current: " + why);
            }
        } catch (IOException fault) {
            // A full disk fails every file of every area, and one line says as much as a thousand.
            if (failing.isEmpty()) {
                warnings.accept("Cannot write " + file + " (" + reason(fault) + "); trying again until it works");
            }
            failing.add(file);
        }
    }

    private static void replace(Path file, byte[] content) throws IOException {
        if (Files.isRegularFile(file)
                && Files.size(file) == content.length
                && Arrays.equals(Files.readAllBytes(file), content)) {
            return;
        }
        Path draft = draftIn(Files.createDirectories(file.resolveSibling("")));
        try {
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(content);
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Not a temporary file, which only its owner may read; and not a fixed name, since instances may share a folder. */
    private static Path draftIn(Path folder) {
        return folder.resolve("." + UUID.randomUUID() + ".tmp");
    }

    private static String reason(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        return fault instanceof FileAlreadyExistsException
                ? "a file stands where a folder should"
                : String.valueOf(fault.getMessage());
    }
}
