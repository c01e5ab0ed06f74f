package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Devices that pass on the channels they subscribe to when they meet, and have room to help a few more. The channels are
 * those with a subscriber. A plan minimises the mean dissemination time plus the battery term.
 *
 * @param batteryWeight in units of time: what the value rises by if every device helps one channel on half a battery.
 *     Each help adds {@code batteryWeight * (1 / battery - 1) / devices}. With 0, batteries are ignored altogether.
 */
public record HelperProblem(
        Dissemination dissemination,
        Welfare welfare,
        List<Device> devices,
        double batteryWeight,
        Simulation simulation) {
    /**
     * One device.
     *
     * @param subscribes a channel that is named twice counts once
     * @param spare how many other channels it may help
     * @param battery from 0 to 1, and 1 if unknown; below 0.01 the device helps nothing, unless batteries are ignored
     */
    public record Device(String id, List<String> subscribes, int spare, double battery) {
        public Device {
            if (id.isEmpty()) {
                throw new InvalidProblemException("id", "is empty; name the device");
            }
            if (spare < 0) {
                throw new InvalidProblemException("spare", "must be at least 0, not " + spare);
            }
            Range.SHARE.check("battery", battery);
            subscribes = List.copyOf(new LinkedHashSet<>(subscribes));
        }

        /** A device whose battery is full or unknown. */
        public Device(String id, List<String> subscribes, int spare) {
            this(id, subscribes, spare, 1);
        }
    }

    public HelperProblem {
        Range.NOT_NEGATIVE.check("batteryWeight", batteryWeight);
        devices = List.copyOf(devices);
        Set<String> ids = new HashSet<>(2 * devices.size());
        for (Device device : devices) {
            if (!ids.add(device.id())) {
                throw new InvalidProblemException(
                        "devices[" + ids.size() + "].id", "'" + device.id() + "' is used twice; rename one device");
            }
        }
        for (int i = 0; i < simulation.trace().size(); i++) {
            Simulation.Meeting meeting = simulation.trace().get(i);
            String stranger = ids.contains(meeting.one()) ? meeting.other() : meeting.one();
            if (!ids.contains(stranger)) {
                throw new InvalidProblemException(
                        "simulation.meetings[" + i + "]",
                        "names the unknown device '" + stranger + "'; add it to devices");
            }
        }
    }

    /** A problem under {@link RandomMixing}, which explains the first three arguments. */
    public HelperProblem(
            double meetingRate,
            double sourceRate,
            double reach,
            Welfare welfare,
            List<Device> devices,
            double batteryWeight) {
        this(new RandomMixing(meetingRate, sourceRate, reach), welfare, devices, batteryWeight, Simulation.STANDARD);
    }
}
