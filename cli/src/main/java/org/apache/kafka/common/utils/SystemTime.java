package org.apache.kafka.common.utils;

import io.roundcast.cli.embedded.SteadyClock;

/**
 * Takes the place of Kafka's class of this name, since Roundcast's jar comes first on the class path. Kafka times its commits,
 * heartbeats and timeouts by the wall clock, and all of them would stand still for as long as that clock had been set back.
 * Its clients take no other clock. {@code SteadyClockTest} fails if this class is no longer the one in use.
 */
final class SystemTime implements Time {
    private static final SystemTime INSTANCE = new SystemTime();

    private final SteadyClock clock = new SteadyClock(System::currentTimeMillis, System::nanoTime);

    private SystemTime() {}

    public static SystemTime getSystemTime() {
        return INSTANCE;
    }

    @Override
    public long milliseconds() {
        return clock.millis();
    }

    @Override
    public long nanoseconds() {
        return System.nanoTime();
    }

    @Override
    public void sleep(long millis) {
        Utils.sleep(millis);
    }
}
