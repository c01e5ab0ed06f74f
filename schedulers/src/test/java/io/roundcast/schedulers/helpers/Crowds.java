package io.roundcast.schedulers.helpers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.helpers.HelperProblem.Device;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Seeded problems, and an evaluator and a brute force that share no code with the solvers. */
final class Crowds {
    private Crowds() {}

    /** Dense and uneven, so that water-filling often cannot be met; every other one has batteries. */
    static HelperProblem crowded(int mostDevices, int mostChannels, long seed) {
        Random random = new Random(seed * 7919);
        int channels = 2 + random.nextInt(mostChannels - 1);
        List<Device> devices = new ArrayList<>();
        for (int count = 2 + random.nextInt(mostDevices - 1); devices.size() < count; ) {
            double appetite = random.nextDouble();
            List<String> subscribes = IntStream.range(0, channels)
                    .filter(channel -> random.nextDouble() < appetite * (1.2 - (double) channel / channels))
                    .mapToObj(channel -> "c" + channel)
                    .toList();
            int spare = random.nextInt(random.nextBoolean() ? 2 : channels);
            devices.add(new Device("d" + devices.size(), subscribes, spare, random.nextInt(6) / 5.0));
        }
        Dissemination dissemination = seed % 5 == 0
                ? new MeasuredCurve(List.of(
                        new MeasuredCurve.Point(0.1, 0.5),
                        new MeasuredCurve.Point(0.4, 0.2),
                        new MeasuredCurve.Point(0.8, 0.1)))
                : new RandomMixing(30, 1, 0.5);
        return new HelperProblem(
                dissemination,
                random.nextBoolean() ? Welfare.USER : Welfare.CHANNEL,
                devices,
                seed % 2 == 0 ? 0 : 0.1 * random.nextDouble(),
                new Simulation(10, List.of(), 0.02, Map.of()));
    }

    /** Three subscriptions and three spare places each. */
    static List<Device> zipf(int devices, int channels, double exponent, long seed) {
        Random random = new Random(seed);
        List<Device> drawn = new ArrayList<>();
        while (drawn.size() < devices) {
            Set<String> subscribes = new TreeSet<>();
            while (subscribes.size() < 3) {
                int rank = 1 + random.nextInt(channels);
                if (random.nextDouble() < Math.pow(rank, -exponent)) {
                    subscribes.add("c" + rank);
                }
            }
            drawn.add(new Device("d" + drawn.size(), List.copyOf(subscribes), 3));
        }
        return drawn;
    }

    static void verify(HelperProblem problem, HelperPlan plan) {
        for (Device device : problem.devices()) {
            List<String> helped = plan.helps().getOrDefault(device.id(), List.of());
            assertThat(helped).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(room(problem, device));
            assertThat(open(problem, device).containsAll(helped)).isTrue();
        }
        assertThat(plan.value()).isCloseTo(value(problem, plan.helps()), within(1e-12));
    }

    static double value(HelperProblem problem, Map<String, List<String>> helps) {
        Map<String, Integer> subscribers = new HashMap<>();
        Map<String, Integer> helpers = new HashMap<>();
        int devices = problem.devices().size();
        double batteryTerm = 0;
        for (Device device : problem.devices()) {
            device.subscribes().forEach(channel -> subscribers.merge(channel, 1, Integer::sum));
            for (String channel : helps.getOrDefault(device.id(), List.of())) {
                helpers.merge(channel, 1, Integer::sum);
                if (problem.batteryWeight() > 0) {
                    batteryTerm += problem.batteryWeight() * (1 / device.battery() - 1) / devices;
                }
            }
        }
        double sum = 0;
        double weights = 0;
        for (Map.Entry<String, Integer> channel : subscribers.entrySet()) {
            double weight = problem.welfare() == Welfare.USER ? channel.getValue() : 1;
            double forwarders = channel.getValue() + helpers.getOrDefault(channel.getKey(), 0);
            sum += weight * problem.dissemination().time(forwarders / devices);
            weights += weight;
        }
        return weights == 0 ? 0 : sum / weights + batteryTerm;
    }

    static int changes(Map<String, List<String>> before, Map<String, List<String>> after) {
        return missingFrom(before, after) + missingFrom(after, before);
    }

    static int missingFrom(Map<String, List<String>> plan, Map<String, List<String>> pairs) {
        int missing = 0;
        for (Map.Entry<String, List<String>> device : pairs.entrySet()) {
            Set<String> channels = new HashSet<>(device.getValue());
            plan.getOrDefault(device.getKey(), List.of()).forEach(channels::remove);
            missing += channels.size();
        }
        return missing;
    }

    static void forEveryPlan(HelperProblem problem, Consumer<Map<String, List<String>>> visitor) {
        enumerate(problem, 0, new HashMap<>(), visitor);
    }

    private static void enumerate(
            HelperProblem problem,
            int next,
            Map<String, List<String>> helps,
            Consumer<Map<String, List<String>>> visitor) {
        if (next == problem.devices().size()) {
            visitor.accept(helps);
            return;
        }
        Device device = problem.devices().get(next);
        List<String> open = open(problem, device);
        for (int subset = 0; subset < 1 << open.size(); subset++) {
            if (Integer.bitCount(subset) <= room(problem, device)) {
                int bits = subset;
                helps.put(
                        device.id(),
                        IntStream.range(0, open.size())
                                .filter(i -> (bits >> i & 1) == 1)
                                .mapToObj(open::get)
                                .toList());
                enumerate(problem, next + 1, helps, visitor);
            }
        }
    }

    private static int room(HelperProblem problem, Device device) {
        return problem.batteryWeight() > 0 && device.battery() == 0 ? 0 : device.spare();
    }

    private static List<String> open(HelperProblem problem, Device device) {
        Set<String> channels = new TreeSet<>();
        problem.devices().forEach(any -> channels.addAll(any.subscribes()));
        device.subscribes().forEach(channels::remove);
        return List.copyOf(channels);
    }
}
