package io.roundcast.connectors.usage;

import io.roundcast.connectors.csv.DecimalMark;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How to read a file of samples.
 *
 * @param resources those that a heading or a series may name
 * @param picked the columns or series to read; with none, those that name a resource
 * @param task names the task of a file that names none; empty for the file's own name
 * @param taskColumn the heading of the column that names tasks, if that is not "task" or "series"
 * @param eachColumn the resource of a file that has a column for each task
 * @param zone that of times which name none
 * @param decimalMark {@code UNKNOWN} to tell it from the file
 */
public record UsageOptions(
        Set<String> resources,
        List<ResourceColumn> picked,
        Optional<String> task,
        Optional<String> taskColumn,
        Optional<String> eachColumn,
        Optional<ZoneId> zone,
        DecimalMark decimalMark) {}
