package io.roundcast.perf.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.perf.ResidentMemory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JVM on this one's class path, which can be ended and started again. All its output goes to one file. */
public final class Child {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Pattern ANSWER = Pattern.compile(Tether.ANSWER + "\\{(.*)}");
    private static final Pattern NUMBER = Pattern.compile("(\\S+)=(\\d+)");

    /** A stopped process cannot see its tether break, so a shell holds it, and lets go when its own input closes. */
    private static final String HOLD = "trap '' HUP INT TERM; kill -STOP $0; read -r line; kill -CONT $0";

    private final String name;
    private final Path log;
    private final Path classArchive;
    private final List<String> command = new ArrayList<>();
    private final Map<String, String> environment;
    private long outputStart;
    private @Nullable Process process;
    private @Nullable Process holder;

    Child(
            String name,
            Path log,
            Path classArchive,
            List<String> jvmOptions,
            Map<String, String> environment,
            Class<?> main,
            List<String> args) {
        this.name = name;
        this.log = log;
        this.classArchive = classArchive;
        this.environment = environment;
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Tether.class.getName(), main.getName()));
        command.addAll(args);
    }

    public void start() throws IOException {
        note("starts");
        outputStart = Files.size(log);
        List<String> words = new ArrayList<>(List.of(tool("java")));
        if (Files.exists(classArchive)) {
            words.add("-XX:SharedArchiveFile=" + classArchive);
        }
        words.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(words)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putIfAbsent("ROUNDCAST_LOG", "warn");
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** SIGKILL. Does nothing to a process that is not running. */
    public void kill() throws IOException, InterruptedException {
        Process running = process;
        if (running != null) {
            resume();
            process = null;
            running.destroyForcibly().waitFor();
            cleanUpAfter(running);
            note("was killed");
        }
    }

    /** SIGTERM, after which the process must end by itself, and well. */
    public void stop() throws IOException, InterruptedException {
        int status = terminate();
        Violation.unless(status == 0, name + " stopped with status " + status);
    }

    /** SIGTERM, unless the process has ended already. Returns its status. */
    public int terminate() throws IOException, InterruptedException {
        Process running = running();
        // Process.destroy would also close the tether.
        running.toHandle().destroy();
        Violation.unless(running.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS), name + " does not stop");
        process = null;
        cleanUpAfter(running);
        note("has stopped with status " + running.exitValue());
        return running.exitValue();
    }

    /** Whether the process ends by itself within this time. If so, {@link #terminate} must follow. */
    public boolean endsWithin(Duration time) throws InterruptedException {
        return running().waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** What it has written since it was last started. */
    public String output() throws IOException {
        return outputFrom(outputStart);
    }

    /** What the process takes the time to be. */
    public Instant wallClock() throws IOException, InterruptedException {
        return Instant.ofEpochMilli(
                Objects.requireNonNull(ask(Tether.Question.CLOCK).get("millis")));
    }

    /** SIGSTOP. */
    public void pause() throws IOException {
        note("is paused");
        holder = new ProcessBuilder("sh", "-c", HOLD, Long.toString(running().pid())).start();
    }

    public void resume() throws IOException, InterruptedException {
        Process holding = holder;
        if (holding != null) {
            holder = null;
            holding.getOutputStream().close();
            holding.waitFor();
            note("goes on");
        }
    }

    /** Whether it has been started, and is neither ended nor paused. */
    public boolean isActive() {
        return process != null && holder == null;
    }

    /** Archives the classes that it has loaded. Every process of the rig that starts afterwards is spared loading them. */
    public void archiveClasses() throws IOException, InterruptedException {
        new ProcessBuilder(
                        tool("jcmd"), Long.toString(running().pid()), "VM.cds", "static_dump", classArchive.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start()
                .waitFor();
        // The JVM that writes the archive leaves its output in the working folder.
        try (DirectoryStream<Path> outputs = Files.newDirectoryStream(Path.of(""), "java_pid*_std{out,err}")) {
            for (Path output : outputs) {
                Files.deleteIfExists(output);
            }
        }
    }

    void requireNoCrash() {
        if (process != null && !process.isAlive()) {
            throw new Violation(name + " ended by itself, with status " + process.exitValue());
        }
    }

    /** SIGQUIT, at which a JVM writes its threads to its output. */
    void dumpThreads() throws IOException, InterruptedException {
        if (process != null && process.isAlive()) {
            resume();
            new ProcessBuilder("sh", "-c", "kill -QUIT " + running().pid())
                    .start()
                    .waitFor();
        }
    }

    double cpuSeconds() {
        return running().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }

    Optional<Long> residentBytes() throws IOException {
        return ResidentMemory.bytesOf(running());
    }

    Map<String, Long> ask(Tether.Question question) throws IOException, InterruptedException {
        long from = Files.size(log);
        running().getOutputStream().write((question + "\n").getBytes(UTF_8));
        running().getOutputStream().flush();
        for (Stopwatch asked = new Stopwatch(); !asked.hasPassed(PATIENCE); Thread.sleep(20)) {
            Matcher answer = ANSWER.matcher(outputFrom(from));
            if (answer.find()) {
                return NUMBER.matcher(answer.group(1))
                        .results()
                        .collect(Collectors.toMap(pair -> pair.group(1), pair -> Long.valueOf(pair.group(2))));
            }
        }
        throw new Violation(name + " does not answer");
    }

    @Override
    public String toString() {
        return name;
    }

    private void cleanUpAfter(Process ended) throws IOException {
        if (!environment.isEmpty()) {
            Clock.removeSharedMemory(ended.pid());
        }
    }

    private String outputFrom(long offset) throws IOException {
        try (InputStream output = Files.newInputStream(log)) {
            output.skipNBytes(offset);
            return new String(output.readAllBytes(), UTF_8);
        }
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private Process running() {
        return Objects.requireNonNull(process, name + " is not running");
    }

    /** Writes a line of the rig's own among its output. */
    public void note(String event) throws IOException {
        Files.writeString(
                log,
                Instant.now() + " ==== " + name + " " + event + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }
}
