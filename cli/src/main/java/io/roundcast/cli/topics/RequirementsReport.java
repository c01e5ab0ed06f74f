package io.roundcast.cli.topics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.report.TextTable;
import io.roundcast.cli.topics.Requirements.Acl;
import io.roundcast.schemas.topics.TopicSpec;
import io.roundcast.topology.InternalTopics;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Topics and ACLs as tables, as JSON, or as command lines for Kafka's own tools. */
record RequirementsReport(List<TopicSpec> topics, List<Acl> acls) {
    void printTables(PrintWriter out) {
        out.println(
                "Roundcast creates a missing topic if it has the right Create. The rights below suffice once all exist.");
        new TextTable<TopicSpec>()
                .text("Topic", TopicSpec::name)
                .figure("Partitions", topic -> Integer.toString(topic.partitions()))
                .figure(
                        "Replicas",
                        topic -> topic.replicationFactor().map(String::valueOf).orElse("default"))
                .text("Needed", topic -> listOf(topic.needed()))
                .text("Tuning", topic -> listOf(topic.tuning()))
                .print(topics, topics.size(), out);
        new TextTable<Acl>()
                .text("Resource", RequirementsReport::typeOf)
                .text("Name", acl -> acl.resource().name())
                .text("Pattern", RequirementsReport::patternOf)
                .text("Operations", acl -> String.join(", ", operationsOf(acl)))
                .print(acls, acls.size(), out);
    }

    void printJson(PrintWriter out) {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        ArrayNode topicList = root.putArray("topics");
        for (TopicSpec topic : topics) {
            ObjectNode entry = topicList
                    .addObject()
                    .put("name", topic.name())
                    .put("partitions", topic.partitions())
                    .put("replicationFactor", topic.replicationFactor().orElse(null));
            topic.needed().forEach(entry.putObject("needed")::put);
            topic.tuning().forEach(entry.putObject("tuning")::put);
        }
        ArrayNode aclList = root.putArray("acls");
        for (Acl acl : acls) {
            ObjectNode entry = aclList.addObject()
                    .put("resourceType", typeOf(acl))
                    .put("name", acl.resource().name())
                    .put("patternType", patternOf(acl));
            operationsOf(acl).forEach(entry.putArray("operations")::add);
        }
        out.println(root.toPrettyString());
    }

    /** Prints lines for a POSIX shell; {@code connection} holds the flags by which the tools reach the cluster. */
    void printCommands(List<String> connection, String principal, PrintWriter out) {
        for (TopicSpec topic : topics) {
            List<String> words = new ArrayList<>(List.of(
                    "--create",
                    "--if-not-exists",
                    "--topic",
                    topic.name(),
                    "--partitions",
                    Integer.toString(topic.partitions())));
            topic.replicationFactor()
                    .ifPresent(copies -> words.addAll(List.of("--replication-factor", copies.toString())));
            topic.settings().forEach((name, value) -> words.addAll(List.of("--config", name + "=" + value)));
            out.println("kafka-topics " + quoted(connection) + " " + quoted(words));
        }
        for (Acl acl : acls) {
            List<String> words = new ArrayList<>(List.of("--add", "--allow-principal", principal));
            operationsOf(acl).forEach(operation -> words.addAll(List.of("--operation", operation)));
            words.addAll(List.of("--" + typeOf(acl), acl.resource().name(), "--resource-pattern-type", patternOf(acl)));
            out.println("kafka-acls " + quoted(connection) + " " + quoted(words));
        }
    }

    private static String quoted(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w.,:=/@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    private static String listOf(Map<String, String> settings) {
        return settings.entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .collect(Collectors.joining(" "));
    }

    private static String typeOf(Acl acl) {
        return acl.resource().resourceType().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String patternOf(Acl acl) {
        return acl.resource().patternType().name().toLowerCase(Locale.ROOT);
    }

    private static List<String> operationsOf(Acl acl) {
        return acl.operations().stream().map(InternalTopics::nameOf).toList();
    }
}
