package io.roundcast.schemas.registry;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.RegistryUnavailableException;
import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;

/** Reads the faults of Confluent's serde. It reports an outage and a bad record alike, so the causes must tell them apart. */
final class ForeignFaults {
    private static final int MAX_CAUSES = 20;
    private static final Pattern MISSING_CLASS = Pattern.compile("Could not find class (?:\\S+\\.)?(\\S+) specified");

    /** Older releases keep only the message of the registry's refusal, which ends like this. */
    private static final Pattern ERROR_CODE = Pattern.compile("error code: (\\d{3})\\d*$");

    private ForeignFaults() {}

    /** The fault that {@link io.roundcast.schemas.ValueSerdes} promises in place of this one. */
    static RuntimeException translate(RuntimeException fault) {
        if (fault instanceof BadInputException) {
            return fault;
        }
        return causesOf(fault)
                .filter(ForeignFaults::isOutage)
                .findFirst()
                .<RuntimeException>map(cause -> new RegistryUnavailableException(
                        "the schema registry gave no usable answer ("
                                + cause.getClass().getSimpleName() + ")",
                        fault))
                .orElseGet(() -> new SerializationException(fault.getMessage(), fault));
    }

    static boolean isForbidden(Throwable fault) {
        return causesOf(fault).anyMatch(cause -> cause instanceof AuthorizationException || statusOf(cause) == 403);
    }

    /** Whether the serde found no class for the writer's record, and that record has this name in some namespace. */
    static boolean lacksClassNamed(String simpleName, Throwable fault) {
        return causesOf(fault)
                .map(cause -> MISSING_CLASS.matcher(String.valueOf(cause.getMessage())))
                .anyMatch(found -> found.lookingAt() && simpleName.equals(found.group(1)));
    }

    private static boolean isOutage(Throwable fault) {
        if (fault instanceof IOException) {
            // Avro reports broken bytes as I/O faults too.
            return !(fault instanceof EOFException || fault instanceof InvalidNumberEncodingException);
        }
        int status = statusOf(fault);
        return fault instanceof RetriableException
                || fault instanceof TimeoutException
                || fault instanceof AuthenticationException
                || fault instanceof AuthorizationException
                || status == 401
                || status == 403
                || status == 408
                || status == 429
                || status >= 500;
    }

    /** The HTTP status in Confluent's RestClientException, which is not ours to import; 0 for any other fault. */
    private static int statusOf(Throwable fault) {
        Matcher code = ERROR_CODE.matcher(String.valueOf(fault.getMessage()));
        if (fault instanceof InvalidConfigurationException && code.find()) {
            return Integer.parseInt(code.group(1));
        }
        try {
            return fault.getClass().getMethod("getStatus").invoke(fault) instanceof Integer status ? status : 0;
        } catch (ReflectiveOperationException noStatus) {
            return 0;
        }
    }

    private static Stream<Throwable> causesOf(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
    }
}
