package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.FilePattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One look at the files that the patterns match and at those beside them, each inode once. */
final class Survey {
    static final Survey NONE = new Survey(Instant.EPOCH);

    private final Instant time;
    private final Map<String, Sighting> byInode = new LinkedHashMap<>();
    private final Map<Path, Watch> watchByLog = new HashMap<>();

    private Survey(Instant time) {
        this.time = time;
    }

    /** Looks again, also in the folders where known files were last found. */
    Survey next(List<Watch> watches, Collection<Path> knownFiles, Instant now, Warnings warnings) {
        Survey next = new Survey(now);
        for (Watch watch : watches) {
            for (Path name : watch.names()) {
                if (RotatedName.hasOtherCompression(name)) {
                    warnings.once(name, "is passed over: of compressed files, only gzip is read");
                    continue;
                }
                next.watchByLog.putIfAbsent(name, watch);
                Sighting file = next.look(name, watch, this);
                if (file != null) {
                    next.watchByLog.putIfAbsent(file.place(), watch);
                }
            }
        }
        Set<Path> folders = new LinkedHashSet<>();
        next.watchByLog.keySet().forEach(log -> folders.add(log.getParent()));
        knownFiles.forEach(file -> folders.add(file.getParent()));
        for (Path folder : folders) {
            for (Path name : FilePattern.entriesOf(folder)) {
                if (!next.watchByLog.containsKey(name)) {
                    next.look(name, null, this);
                }
            }
        }
        return next;
    }

    Instant time() {
        return time;
    }

    Collection<Sighting> files() {
        return byInode.values();
    }

    @Nullable
    Sighting withInode(String inode) {
        return byInode.get(inode);
    }

    /** The pattern that asks for a log of this name. */
    @Nullable
    Watch watchOf(Path log) {
        return watchByLog.get(log);
    }

    private @Nullable Sighting look(Path name, @Nullable Watch watch, Survey earlier) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(name, BasicFileAttributes.class);
            String inode = Sighting.inodeOf(name, attributes);
            if (attributes.isRegularFile() && !byInode.containsKey(inode)) {
                Sighting known = earlier.withInode(inode);
                boolean unchanged = known != null && known.isStill(name, attributes);
                byInode.put(inode, unchanged ? known : new Sighting(name, watch, attributes, time));
            }
            return byInode.get(inode);
        } catch (IOException notThere) {
            return null;
        }
    }
}
