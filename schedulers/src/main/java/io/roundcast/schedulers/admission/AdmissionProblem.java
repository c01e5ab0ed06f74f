package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.Ids;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Which tasks to admit, for the most profit.
 *
 * @param overflow the greatest probability with which each resource's load may exceed its capacity
 * @param running the ids of tasks that stay admitted. If they alone break a resource's limit, only tasks that ask
 *     nothing of that resource may join
 */
public record AdmissionProblem(double overflow, List<Resource> resources, List<Task> tasks, Set<String> running) {
    public AdmissionProblem {
        Require.overflow(overflow);
        resources = List.copyOf(resources);
        tasks = List.copyOf(tasks);
        running = Collections.unmodifiableSet(new LinkedHashSet<>(running));
        Set<String> resourceIds = Ids.distinct("resources", resources, Resource::id);
        Set<String> taskIds = Ids.distinct("tasks", tasks, Task::id);
        for (int task = 0; task < tasks.size(); task++) {
            for (String resource : tasks.get(task).demand().keySet()) {
                if (!resourceIds.contains(resource)) {
                    throw new InvalidProblemException(
                            "tasks[" + task + "].demand." + resource, "unknown resource; list it under resources");
                }
            }
        }
        for (String id : running) {
            if (!taskIds.contains(id)) {
                throw new InvalidProblemException("running", "unknown task '" + id + "'; list it under tasks");
            }
        }
        if (!Double.isFinite(tasks.stream().mapToDouble(Task::profit).sum())) {
            throw new InvalidProblemException("tasks", "the profits are too large to add up; scale them down");
        }
    }

    /** A problem in which nothing runs yet. */
    public AdmissionProblem(double overflow, List<Resource> resources, List<Task> tasks) {
        this(overflow, resources, tasks, Set.of());
    }
}
