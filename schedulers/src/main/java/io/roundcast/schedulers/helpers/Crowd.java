package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.helpers.HelperProblem.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A problem with its devices and channels numbered. */
final class Crowd {
    static final int MOST_HELPS = 20_000_000;
    private static final double EMPTY_BATTERY = 0.01;

    final HelperProblem problem;
    final int devices;
    final int channels;
    final List<String> channelIds = new ArrayList<>();
    final Map<String, Integer> channelNumbers = new HashMap<>();

    /** The channels that each device subscribes to, device after device, from {@code firstSubscription[device]} on. */
    final int[] subscriptions;

    final int[] firstSubscription;
    final int[] subscribers;

    /** How many channels each device can help, given its battery and the channels that there are. */
    final int[] room;

    /** What one help by each device adds to the value. */
    final double[] cost;

    /** Each channel's part in the mean time; they add up to 1. */
    final double[] weight;

    private final double[] timeByForwarders;

    Crowd(HelperProblem problem) {
        this.problem = problem;
        devices = problem.devices().size();
        firstSubscription = new int[devices + 1];
        Arrays.setAll(
                firstSubscription,
                next -> next == 0
                        ? 0
                        : firstSubscription[next - 1]
                                + device(next - 1).subscribes().size());
        subscriptions = new int[firstSubscription[devices]];
        numberChannels();
        channels = channelIds.size();
        subscribers = new int[channels];
        for (int channel : subscriptions) {
            subscribers[channel]++;
        }
        weight = Arrays.stream(subscribers)
                .mapToDouble(count ->
                        problem.welfare() == Welfare.USER ? (double) count / subscriptions.length : 1.0 / channels)
                .toArray();
        room = new int[devices];
        cost = new double[devices];
        measureRoom();
        timeByForwarders = new double[devices + 1];
        Arrays.fill(timeByForwarders, Double.NaN);
    }

    Device device(int device) {
        return problem.devices().get(device);
    }

    double time(int channel, int helpers) {
        int forwarders = subscribers[channel] + helpers;
        if (Double.isNaN(timeByForwarders[forwarders])) {
            timeByForwarders[forwarders] = problem.dissemination().time((double) forwarders / devices);
        }
        return timeByForwarders[forwarders];
    }

    /** What one more helper takes off the mean time. There must be a device left that does not forward the channel. */
    double gain(int channel, int helpers) {
        return weight[channel] * (time(channel, helpers) - time(channel, helpers + 1));
    }

    /** The devices with room, those whose help costs least first. */
    int[] willingDevices() {
        IntStream willing = IntStream.range(0, devices).filter(device -> room[device] > 0);
        if (problem.batteryWeight() == 0) {
            return willing.toArray();
        }
        return willing.boxed()
                .sorted(Comparator.comparingDouble(device -> cost[device]))
                .mapToInt(device -> device)
                .toArray();
    }

    private void numberChannels() {
        int next = 0;
        for (Device device : problem.devices()) {
            for (String id : device.subscribes()) {
                Integer number = channelNumbers.get(id);
                if (number == null) {
                    number = channelIds.size();
                    channelNumbers.put(id, number);
                    channelIds.add(id);
                }
                subscriptions[next++] = number;
            }
        }
    }

    private void measureRoom() {
        long total = 0;
        for (int number = 0; number < devices; number++) {
            Device device = device(number);
            double battery = problem.batteryWeight() > 0 ? device.battery() : 1;
            if (battery >= EMPTY_BATTERY) {
                int subscribed = firstSubscription[number + 1] - firstSubscription[number];
                room[number] = Math.min(device.spare(), channels - subscribed);
                cost[number] = problem.batteryWeight() * (1 / battery - 1) / devices;
                total += room[number];
            }
        }
        if (total > MOST_HELPS) {
            throw new InvalidProblemException(
                    "devices",
                    "they have room for " + total + " helps, and the limit is " + MOST_HELPS + "; lower spare");
        }
    }
}
