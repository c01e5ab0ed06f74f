package io.roundcast.topology.helpers;

import io.roundcast.schedulers.helpers.HelperAlgorithm;
import io.roundcast.schedulers.helpers.Welfare;
import java.time.Duration;

/**
 * How an area's devices are given channels to carry.
 *
 * @param sourceEvery how often a device gets content straight from its source
 * @param meetEvery how often it meets another device, until contact events show that
 * @param reach a channel has spread when this share of its subscribers has it
 * @param spare the room of a device that has not told its own
 * @param batteryWeight the time to spread that it is worth for all devices to help one channel on half a battery
 * @param margin the share of the value that changing channels must gain
 * @param halfLife the age at which a meeting counts half
 * @param forget a device is dropped that has been silent this much longer than the newest
 */
public record HelperSettings(
        Duration sourceEvery,
        Duration meetEvery,
        double reach,
        Welfare welfare,
        int spare,
        Duration batteryWeight,
        HelperAlgorithm algorithm,
        Duration replan,
        double margin,
        Duration halfLife,
        Duration forget) {
    /** With the defaults for all else. */
    public static HelperSettings of(Duration sourceEvery) {
        return new HelperSettings(
                sourceEvery,
                Duration.ofHours(1),
                0.5,
                Welfare.USER,
                1,
                Duration.ofMinutes(1),
                HelperAlgorithm.DEFAULT,
                Duration.ofSeconds(30),
                0.02,
                Duration.ofHours(24),
                Duration.ofDays(7));
    }
}
