package io.roundcast.perf.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * The entry point of every child: runs the main class that is named first, and ends the process when its standard input
 * closes, as it does however the rig ends. Each line until then is a question, which it answers in its output.
 */
public final class Tether {
    /** Each is answered with numbers by name. */
    enum Question {
        /** The bytes in use after a full collection, as {@code heap}. */
        HEAP,
        /** The bytes that producers have sent to this broker, by topic. */
        BYTES_IN,
        /** The nanoseconds of CPU that the threads have used, as {@code stream} and {@code solver}. */
        THREADS,
        /** The wall clock in milliseconds since 1970, as {@code millis}. */
        CLOCK
    }

    static final String ANSWER = "Answer to the rig: ";

    /** The last reading of each thread, so that one which has been replaced still counts. */
    private static final Map<Thread, Long> THREAD_NANOS = new HashMap<>();

    private Tether() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        Thread tether = new Thread(Tether::listen, "tether");
        tether.setDaemon(true);
        tether.start();
        Object rest = Arrays.copyOfRange(args, 1, args.length);
        Class.forName(args[0]).getMethod("main", String[].class).invoke(null, rest);
    }

    private static void listen() {
        try (BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
            for (String line = questions.readLine(); line != null; line = questions.readLine()) {
                Map<String, Long> answer = switch (Question.valueOf(line)) {
                    case HEAP -> liveHeap();
                    case BYTES_IN -> bytesIn();
                    case THREADS -> threadNanos();
                    case CLOCK -> Map.of("millis", System.currentTimeMillis());
                };
                System.out.println(ANSWER + answer);
            }
        } catch (IOException | JMException fault) {
            System.out.println("The tether broke: " + fault);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private static Map<String, Long> liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return Map.of(
                "heap", ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }

    private static Map<String, Long> bytesIn() throws JMException {
        MBeanServer beans = ManagementFactory.getPlatformMBeanServer();
        Map<String, Long> byTopic = new TreeMap<>();
        for (ObjectName meter : beans.queryNames(new ObjectName(Broker.BYTES_IN_METER + ",topic=*"), null)) {
            byTopic.put(meter.getKeyProperty("topic"), (Long) beans.getAttribute(meter, "Count"));
        }
        return byTopic;
    }

    private static Map<String, Long> threadNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Thread.getAllStackTraces()
                .keySet()
                .forEach(thread -> THREAD_NANOS.merge(thread, threads.getThreadCpuTime(thread.getId()), Math::max));
        Map<String, Long> byKind = new TreeMap<>();
        THREAD_NANOS.forEach((thread, nanos) -> {
            if (thread.getName().endsWith(" solver")) {
                byKind.merge("solver", nanos, Long::sum);
            } else if (thread.getName().contains("StreamThread")) {
                byKind.merge("stream", nanos, Long::sum);
            }
        });
        return byKind;
    }
}
