package io.roundcast.schemas.topics;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.RegistryUnavailableException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.ClusterAuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** Puts the faults of a Kafka client into one line with a remedy. */
public final class KafkaFaults {
    static final String SEE_TOPICS = "'roundcast topics' lists the topics and rights that are needed";

    private static final int MAX_CAUSES = 20;
    private static final List<Class<?>> REFUSALS = List.of(
            AuthenticationException.class,
            AuthorizationException.class,
            ConfigException.class,
            InvalidReplicationFactorException.class,
            PolicyViolationException.class,
            RecordTooLargeException.class,
            UnsupportedVersionException.class);

    private KafkaFaults() {}

    /** Explains why a client could not be made, or could not get an answer from the brokers at {@code servers}. */
    public static BadInputException explain(String servers, Throwable fault) {
        Throwable root = fault;
        for (int depth = 0; depth < MAX_CAUSES && root.getCause() != null && !isTelling(root); depth++) {
            root = root.getCause();
        }
        return new BadInputException("Kafka at " + servers + " " + problem(root), fault);
    }

    /** Explains the fault if it comes from a refusal by Kafka, which trying again would not change. */
    public static Optional<BadInputException> refusalIn(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                // Confluent's Serde reports the registry's refusals with Kafka's exceptions.
                .takeWhile(cause -> !(cause instanceof RegistryUnavailableException))
                .filter(cause -> REFUSALS.stream().anyMatch(type -> type.isInstance(cause)))
                .findFirst()
                .map(cause -> new BadInputException("Kafka " + problem(cause), fault));
    }

    /** Whether a client could not be made only because no broker's name resolves at present. */
    static boolean isUnresolved(Throwable fault) {
        Throwable root = Objects.requireNonNullElse(fault.getCause(), fault);
        return String.valueOf(root.getMessage()).contains("No resolvable bootstrap urls");
    }

    private static boolean isTelling(Throwable fault) {
        return fault instanceof AuthenticationException
                || fault instanceof AuthorizationException
                || fault instanceof TimeoutException;
    }

    private static String problem(Throwable root) {
        if (root instanceof TimeoutException || isUnresolved(root)) {
            return "cannot be reached; check the address, that it is running, and security.protocol";
        }
        if (root instanceof SslAuthenticationException) {
            return "failed at TLS; check the ssl.* properties, and that its certificate names this host";
        }
        if (root instanceof AuthenticationException) {
            return "refused the login; check sasl.mechanism and sasl.jaas.config";
        }
        if (root instanceof AuthorizationException) {
            return "denied access " + missingRight(root) + "; " + SEE_TOPICS;
        }
        if (root instanceof PolicyViolationException || root instanceof InvalidReplicationFactorException) {
            return "refused a topic (" + oneLine(root) + "); change that setting, or create the topic yourself; "
                    + SEE_TOPICS;
        }
        if (root instanceof RecordTooLargeException) {
            return "refused a record (" + oneLine(root) + "); raise the topic's max.message.bytes, or max.request.size";
        }
        if (isFromJaasParser(root)) {
            // The parser quotes the words that it stumbles on, and one of them may be the password.
            return "cannot be used: sasl.jaas.config is missing or malformed; expected MODULE required"
                    + " username=\"...\" password=\"...\";";
        }
        return "cannot be used: " + oneLine(root) + "; check the address and the Kafka properties";
    }

    private static String missingRight(Throwable denial) {
        if (denial instanceof TopicAuthorizationException topics
                && !topics.unauthorizedTopics().isEmpty()) {
            return "to the topic " + String.join(", ", new TreeSet<>(topics.unauthorizedTopics()))
                    + "; grant this user Read to consume from it, or Write to produce to it";
        }
        if (denial instanceof GroupAuthorizationException group && group.groupId() != null) {
            return "to the group " + group.groupId() + "; grant this user Read on it";
        }
        if (denial instanceof TransactionalIdAuthorizationException) {
            return "to a transactional id; grant this user Write on the prefix of its transactional ids";
        }
        if (denial instanceof ClusterAuthorizationException) {
            // A producer asks for its id first, and is refused that if it may write to no topic at all.
            return "(" + oneLine(denial) + "); grant this user Write on the topics that it produces to";
        }
        return "(" + oneLine(denial) + "); grant this user the right";
    }

    private static boolean isFromJaasParser(Throwable fault) {
        StackTraceElement[] trace = fault.getStackTrace();
        return trace.length > 0 && trace[0].getClassName().contains(".security.Jaas");
    }

    static String oneLine(Throwable fault) {
        return fault instanceof NoSuchFileException
                ? "no file " + fault.getMessage()
                : Objects.requireNonNullElse(fault.getMessage(), fault.toString())
                        .replaceAll("\\s+", " ");
    }
}
