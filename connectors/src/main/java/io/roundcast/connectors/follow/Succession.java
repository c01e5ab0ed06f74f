package io.roundcast.connectors.follow;

import io.roundcast.connectors.follow.OpenFile.Finding;
import io.roundcast.schemas.avro.LineMark;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The claim of a file with a new inode to go on from a bookmark whose own file is gone. */
record Succession(Ground ground, Bookmark bookmark, Sighting file) {
    static final Comparator<Succession> STRONGEST_FIRST = Comparator.comparing(Succession::ground)
            .thenComparing(claim -> claim.file().modified(), Comparator.reverseOrder());

    /** Why the file is taken to have the bookmark's content, the best reason first. */
    enum Ground {
        /** Restored, or on a device that has a new number. */
        SAME_NAME,
        ROTATED,
        /** The lines that were written between the copy and the truncation were read, but are not in the copy. */
        ROTATED_SHORTER,
        MOVED
    }

    /**
     * Null where the file has no claim.
     *
     * @param listed whether a current pattern asks for the bookmark's log
     */
    static @Nullable Succession of(Bookmark bookmark, boolean listed, Sighting file) throws IOException {
        boolean rotated = bookmark.couldBeRotatedTo(file);
        boolean sameName = file.place().equals(bookmark.path());
        boolean eligible = file.watch() != null || (listed && (rotated || sameName));
        if (!eligible || !bookmark.beginsLike(file.head())) {
            return null;
        }
        Finding finding = bookmark.compare(file);
        Ground ground = null;
        if (finding == Finding.SAME && sameName) {
            ground = Ground.SAME_NAME;
        } else if (finding != Finding.OTHER && (rotated || file.head().gzip())) {
            ground = finding == Finding.SAME ? Ground.ROTATED : Ground.ROTATED_SHORTER;
        } else if (finding == Finding.SAME && Files.notExists(bookmark.log())) {
            ground = Ground.MOVED;
        }
        return ground == null ? null : new Succession(ground, bookmark, file);
    }

    boolean isByRotation() {
        return ground == Ground.ROTATED || ground == Ground.ROTATED_SHORTER;
    }

    /** Whether the file is a copy, perhaps still being made, of content that is being read from another file. */
    static boolean isCopy(Sighting file, Tail original) throws IOException {
        Bookmark bookmark = original.bookmark();
        LineMark fragment = file.head().fragment();
        if (fragment != null && !original.isNameless() && bookmark.couldBeRotatedTo(file)) {
            try (OpenFile content = original.sighting().open()) {
                return content.find(fragment) == Finding.SAME;
            }
        }
        return bookmark.beginsLike(file.head())
                && bookmark.couldBeRotatedTo(file)
                && (file.head().gzip() || bookmark.compare(file) != Finding.OTHER);
    }
}
