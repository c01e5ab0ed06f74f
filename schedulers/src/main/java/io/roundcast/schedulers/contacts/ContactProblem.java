package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.Ids;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;
import java.util.Set;

/**
 * Jobs to fit into contact windows, for the most weight. Times are slots.
 *
 * @param stations every station that a window names
 * @param busy spans that no transfer may overlap; one on a station or channel that is not listed blocks nothing
 */
public record ContactProblem(List<Job> jobs, List<Station> stations, List<BusySpan> busy) {
    public ContactProblem {
        jobs = List.copyOf(jobs);
        stations = List.copyOf(stations);
        busy = List.copyOf(busy);
        Ids.distinct("jobs", jobs, Job::id);
        Set<String> known = Ids.distinct("stations", stations, Station::id);
        for (int job = 0; job < jobs.size(); job++) {
            List<Window> windows = jobs.get(job).windows();
            for (int window = 0; window < windows.size(); window++) {
                String station = windows.get(window).station();
                if (!known.contains(station)) {
                    throw new InvalidProblemException(
                            "jobs[" + job + "].windows[" + window + "].station",
                            "unknown station '" + station + "'; add it to stations, or correct the name");
                }
            }
        }
    }

    /** The jobs on the stations that their windows name, each with one channel that is free. */
    public static ContactProblem of(List<Job> jobs) {
        return new ContactProblem(jobs, stationsOf(jobs), List.of());
    }

    /** The stations that the windows name, with one channel each. */
    public static List<Station> stationsOf(List<Job> jobs) {
        return jobs.stream()
                .flatMap(job -> job.windows().stream())
                .map(Window::station)
                .distinct()
                .map(id -> new Station(id, 1))
                .toList();
    }
}
