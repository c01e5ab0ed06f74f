package io.roundcast.perf.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.cli.Main;
import io.roundcast.cli.service.Parts;
import io.roundcast.cli.service.Worker;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.registry.RegistrySerdes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.logging.LogManager;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Utils;

/**
 * Brokers, a registry and Roundcast's commands as separate processes on loopback. One thread drives it. Its files are
 * in a folder under {@code target/rig}, where each process's output stays afterwards.
 */
public final class Rig {
    public static final String HOST = "127.0.0.1";

    /** What a study does with a rig whose brokers and registry are up. */
    public interface Trial {
        void run(Rig rig) throws Exception;
    }

    /** Something to wait for. */
    public interface Condition {
        /** What is still lacking, or nothing once it holds. */
        Optional<String> lack() throws Exception;
    }

    /** What each instance can be given for itself alone, so that it can be made to fail. */
    public enum Device {
        CLOCK,
        DISK
    }

    /**
     * The size of a rig.
     *
     * @param brokers 0 for a single instance with its embedded broker and registry
     * @param commitInterval of the instances; empty for their default
     * @param settings the YAML that every instance gets beside the servers' addresses
     */
    public record Layout(
            int brokers,
            int partitions,
            int instanceHeapMegabytes,
            Optional<Duration> commitInterval,
            String settings,
            Set<Device> devices) {}

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration GLANCE = Duration.ofMillis(250);
    private static final List<String> LIGHT = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    private static final String LOGGING = """
            handlers=java.util.logging.%s
            java.util.logging.FileHandler.pattern=%s
            java.util.logging.FileHandler.formatter=java.util.logging.SimpleFormatter
            java.util.logging.FileHandler.limit=0
            java.util.logging.SimpleFormatter.format=%%1$tFT%%1$tT.%%1$tL %%4$s %%5$s%%n
            .level=WARNING
            """;

    private final Layout layout;
    private final Path folder;
    private final FreePorts ports = new FreePorts();
    private final List<Child> children = new ArrayList<>();
    private final List<Child> brokers = new ArrayList<>();
    private final List<Instance> instances = new ArrayList<>();
    private final Parts parts = new Parts();
    private final List<Worker> workers = new ArrayList<>();
    private final List<Disk> disks = new ArrayList<>();
    private final String addresses;
    private final String instanceAddresses;
    private final Http registryRoutes;
    private final Optional<Child> registry;
    private final Cluster cluster;
    private final Admin admin;

    private Rig(Layout layout, Path folder) throws IOException {
        this.layout = layout;
        this.folder = folder;
        LogManager.getLogManager()
                .readConfiguration(new ByteArrayInputStream(LOGGING.formatted("FileHandler", folder.resolve("rig.log"))
                        .getBytes(UTF_8)));
        write("logging.properties", LOGGING.formatted("ConsoleHandler", ""));
        List<String> forClients = ports.addresses(Math.max(1, layout.brokers()));
        List<String> controllers = ports.addresses(layout.brokers());
        for (int node = 0; node < layout.brokers(); node++) {
            String name = "broker-" + (node + 1);
            Path settings = write(name + ".properties", Broker.settings(node, forClients, controllers, file(name)));
            brokers.add(child(name, serverOptions(512), Map.of(), Broker.class, List.of(settings.toString())));
        }
        String servers = String.join(",", forClients);
        int port = ports.next();
        registryRoutes = new Http(port);
        registry = isEmbedded()
                ? Optional.empty()
                : Optional.of(child(
                        "registry",
                        serverOptions(128),
                        Map.of(),
                        Registry.class,
                        List.of(servers, "" + copies(), "" + port)));
        cluster = new Cluster(
                Map.of("bootstrap.servers", servers),
                "roundcast.",
                new RegistrySerdes(Map.of("schema.registry.url", registryRoutes.url())));
        addresses = """
                kafka: {bootstrapServers: "%s", partitions: %d, replicationFactor: %d, properties: {%s}}
                registry: {url: "%s"}
                """.formatted(
                        servers,
                        layout.partitions(),
                        copies(),
                        layout.commitInterval()
                                .map(time -> "commit.interval.ms: " + time.toMillis())
                                .orElse(""),
                        registryRoutes.url());
        instanceAddresses = isEmbedded()
                ? "kafka: {port: %s, partitions: %d}\nregistry: {port: %d}\n"
                        .formatted(servers.substring(servers.indexOf(':') + 1), layout.partitions(), port)
                : addresses;
        admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()));
        parts.add(() -> admin.close(Duration.ZERO));
    }

    /** Runs a trial on a new rig. If it fails, the processes write their threads, and the folder is named. */
    public static void run(String name, Layout layout, PrintWriter out, Trial trial) throws Exception {
        Path folder = Files.createTempDirectory(
                Files.createDirectories(Path.of("target", "rig").toAbsolutePath()), name + "-");
        Rig rig = new Rig(layout, folder);
        boolean passed = false;
        try {
            rig.startServers();
            trial.run(rig);
            passed = true;
        } catch (Exception fault) {
            out.println("\nFAILED at " + Instant.now() + ": " + fault.getMessage());
            out.println("Each process's output, with a dump of its threads at the end, is in " + folder);
            rig.dumpThreads();
            throw fault;
        } finally {
            rig.end(passed);
        }
        Utils.delete(rig.file("").toFile());
    }

    public Cluster cluster() {
        return cluster;
    }

    public Admin admin() {
        return admin;
    }

    /** The replication factor that Roundcast is told to use. */
    public int copies() {
        return isEmbedded() ? 1 : Math.min(3, layout.brokers());
    }

    public boolean isEmbedded() {
        return layout.brokers() == 0;
    }

    /** The folder that holds a broker's partitions. */
    public Path logsOf(Child broker) {
        return file(broker.toString());
    }

    public List<Child> brokers() {
        return List.copyOf(brokers);
    }

    public Child registry() {
        return registry.orElseThrow();
    }

    public Http registryRoutes() {
        return registryRoutes;
    }

    /** The instances that are neither ended nor paused. */
    public List<Instance> instances() {
        return instances.stream().filter(each -> each.process().isActive()).toList();
    }

    /** A path beside the configuration files. Such files are kept only after a failure. */
    public Path file(String name) {
        return folder.resolve("data").resolve(name);
    }

    /** Starts one more instance, with the JVM options that the launcher would give it. */
    public void addInstance() throws IOException {
        String name = "instance-" + (instances.size() + 1);
        int port = ports.next();
        List<String> options = new ArrayList<>(List.of(
                "-Xmx" + layout.instanceHeapMegabytes() + "m",
                "-XX:+UseParallelGC",
                "-XX:ReservedCodeCacheSize=240m",
                "-XX:TieredStopAtLevel=" + (Runtime.getRuntime().availableProcessors() > 2 ? 4 : 1)));
        Pattern.compile("\\s+")
                .splitAsStream(System.getenv().getOrDefault("ROUNDCAST_OPTS", ""))
                .filter(option -> !option.isEmpty())
                .forEach(options::add);
        Optional<Clock> clock = layout.devices().contains(Device.CLOCK)
                ? Optional.of(new Clock(file(name + ".clock")))
                : Optional.empty();
        Optional<Disk> disk =
                layout.devices().contains(Device.DISK) ? Optional.of(new Disk(file(name + "-disk"))) : Optional.empty();
        disk.ifPresent(disks::add);
        Path data = disk.map(own -> own.folder().resolve(name)).orElse(file(name));
        Child process = start(
                name,
                options,
                clock.isPresent() ? clock.get().environment() : Map.of(),
                instanceAddresses + layout.settings(),
                "run",
                "--data",
                data.toString(),
                "--http-port",
                "" + port);
        instances.add(new Instance(process, new Http(port), data, clock, disk));
    }

    /** Starts one of Roundcast's other commands, with the servers' addresses and this YAML as its configuration. */
    public Child start(String name, String settings, String... args) throws IOException {
        return start(name, serverOptions(256), Map.of(), addresses + settings, args);
    }

    /** Does a job on a thread of this process until it is closed or the rig ends. What it throws ends any wait. */
    public Worker keep(String name, Worker.Job job) {
        Worker worker = parts.add(Worker.start(name, job));
        workers.add(worker);
        return worker;
    }

    /** Closes a part when the rig ends. */
    public <T extends AutoCloseable> T own(T part) {
        return parts.add(part);
    }

    /** Returns once the condition holds, provided that meanwhile no process crashes and no job fails. */
    public void await(Condition condition) throws Exception {
        await(PATIENCE, condition);
    }

    public void await(Duration patience, Condition condition) throws Exception {
        for (Stopwatch waited = new Stopwatch(); ; Thread.sleep(GLANCE.toMillis())) {
            children.forEach(Child::requireNoCrash);
            workers.forEach(Worker::check);
            Optional<String> lack = condition.lack();
            if (lack.isEmpty()) {
                return;
            }
            Violation.unless(!waited.hasPassed(patience), "after " + patience.toSeconds() + " s, " + lack.get());
        }
    }

    public void await(String lack, Callable<Boolean> holds) throws Exception {
        await(() -> holds.call() ? Optional.empty() : Optional.of(lack));
    }

    public void awaitRegistry() throws Exception {
        await(
                "the registry does not answer",
                () -> registryRoutes.get("/subjects").isOk());
    }

    private void startServers() throws Exception {
        if (isEmbedded()) {
            return;
        }
        for (Child broker : brokers) {
            broker.start();
        }
        await(new Replicas(this)::brokersAway);
        registry().start();
        awaitRegistry();
    }

    private Child start(
            String name, List<String> jvmOptions, Map<String, String> environment, String yaml, String... args)
            throws IOException {
        List<String> all = new ArrayList<>(List.of(args));
        all.addAll(List.of("--config", write(name + ".yaml", yaml).toString()));
        Child child = child(name, jvmOptions, environment, Main.class, all);
        child.start();
        return child;
    }

    private Child child(
            String name, List<String> jvmOptions, Map<String, String> environment, Class<?> main, List<String> args) {
        Child child = new Child(
                name, folder.resolve(name + ".log"), file("classes.jsa"), jvmOptions, environment, main, args);
        children.add(child);
        return child;
    }

    private List<String> serverOptions(int heapMegabytes) {
        List<String> options = new ArrayList<>(LIGHT);
        options.add("-Xmx" + heapMegabytes + "m");
        options.add("-Djava.util.logging.config.file=" + file("logging.properties"));
        options.add("-Dlog4j2.provider=org.apache.logging.log4j.simple.internal.SimpleProvider");
        return options;
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(file(""));
        return Files.writeString(file(name), text);
    }

    private void dumpThreads() throws IOException, InterruptedException {
        for (Child child : children) {
            child.dumpThreads();
        }
        // A JVM does not say when it has written them.
        Thread.sleep(2_000);
    }

    private void end(boolean passed) throws IOException, InterruptedException {
        parts.close();
        for (Child child : children) {
            child.kill();
        }
        for (Disk disk : disks) {
            disk.unmount(!passed);
        }
    }
}
