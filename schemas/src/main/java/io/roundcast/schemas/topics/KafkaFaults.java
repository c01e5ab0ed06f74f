package io.roundcast.schemas.topics;

import io.roundcast.schemas.BadInputException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/** Puts the faults of a Kafka client into one line with a remedy. */
public final class KafkaFaults {
    private static final int MAX_CAUSES = 20;

    private KafkaFaults() {}

    /** Explains why a client could not be made, or could not get an answer from the brokers at {@code servers}. */
    public static BadInputException explain(String servers, Throwable fault) {
        Throwable root = fault;
        for (int depth = 0; depth < MAX_CAUSES && root.getCause() != null && !isTelling(root); depth++) {
            root = root.getCause();
        }
        return new BadInputException("Kafka at " + servers + " " + problem(root), fault);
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
            return "denied access (" + oneLine(root) + "); grant this user the right";
        }
        if (isFromJaasParser(root)) {
            // The parser quotes the words that it stumbles on, and one of them may be the password.
            return "cannot be used: sasl.jaas.config is missing or malformed; expected MODULE required"
                    + " username=\"...\" password=\"...\";";
        }
        return "cannot be used: " + oneLine(root) + "; check the address and the Kafka properties";
    }

    private static boolean isFromJaasParser(Throwable fault) {
        StackTraceElement[] trace = fault.getStackTrace();
        return trace.length > 0 && trace[0].getClassName().contains(".security.Jaas");
    }

    private static String oneLine(Throwable fault) {
        return fault instanceof NoSuchFileException
                ? "no file " + fault.getMessage()
                : Objects.requireNonNullElse(fault.getMessage(), fault.toString())
                        .replaceAll("\\s+", " ");
    }
}
