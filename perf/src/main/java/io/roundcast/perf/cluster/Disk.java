package io.roundcast.perf.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A tmpfs for one instance's data, which can be made full without touching the machine's own disk. */
public final class Disk {
    /** A tmpfs takes only the memory that its files need. */
    private static final long MAX_BYTES = 4L << 30;

    /** Room for what is written while the size is being lowered, since a size below the use is refused. */
    private static final long MARGIN_BYTES = 32 << 20;

    private static final String MOUNTED = "mounted";

    /** A shell holds the mount, so that it goes however the rig ends. Unless it is sent a line, it keeps a copy. */
    private static final String HOLD = """
            trap '' HUP INT TERM
            mount -t tmpfs -o size=$1 tmpfs "$0" || exit
            echo %s
            read -r line || cp -a "$0" "$0.copy"
            umount -l "$0"
            """.formatted(MOUNTED);

    private final Path folder;
    private final Path filler;
    private final Process holder;

    Disk(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.filler = folder.resolve("filler");
        holder = new ProcessBuilder("sh", "-c", HOLD, folder.toString(), Long.toString(MAX_BYTES))
                .redirectErrorStream(true)
                .start();
        String answer = holder.inputReader(UTF_8).readLine();
        if (!MOUNTED.equals(answer)) {
            throw new BadInputException(
                    "a full disk needs the right to mount a tmpfs (" + answer + "); leave full-disk out of KINDS");
        }
    }

    /** Takes all the room that is left. Call it again to take what has been freed since. */
    public void fill() throws IOException, InterruptedException {
        FileStore store = Files.getFileStore(folder);
        if (!holder.isAlive() || !store.type().equals("tmpfs")) {
            throw new IllegalStateException(folder + " is no longer the rig's tmpfs");
        }
        if (!Files.exists(filler)) {
            resize(store.getTotalSpace() - store.getUnallocatedSpace() + MARGIN_BYTES);
        }
        byte[] block = new byte[64 << 10];
        try (OutputStream out = Files.newOutputStream(filler, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            while (store.getUsableSpace() > 0) {
                out.write(block);
            }
        } catch (IOException full) {
            if (store.getUsableSpace() >= MARGIN_BYTES) {
                throw full;
            }
        }
    }

    public void free() throws IOException, InterruptedException {
        Files.delete(filler);
        resize(MAX_BYTES);
    }

    Path folder() {
        return folder;
    }

    /** With {@code keepCopy}, its files stay in a folder beside it. */
    void unmount(boolean keepCopy) throws IOException, InterruptedException {
        try (OutputStream input = holder.getOutputStream()) {
            if (!keepCopy) {
                input.write('\n');
            }
        }
        holder.waitFor();
    }

    private void resize(long bytes) throws IOException, InterruptedException {
        Process mount = new ProcessBuilder("mount", "-o", "remount,size=" + bytes, folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(mount.getInputStream().readAllBytes(), UTF_8);
        if (mount.waitFor() != 0) {
            throw new IOException("cannot resize " + folder + ": " + output);
        }
    }
}
