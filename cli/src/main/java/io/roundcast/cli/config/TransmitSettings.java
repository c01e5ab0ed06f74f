package io.roundcast.cli.config;

import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.connectors.transmit.ContentSource;
import io.roundcast.connectors.transmit.DocumentRoot;
import io.roundcast.connectors.transmit.HttpOrigin;
import io.roundcast.connectors.transmit.TransmitOptions;
import io.roundcast.schemas.BadInputException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What {@code transmit} airs, and where. Other commands read the same file, perhaps on other machines, so no host,
 * interface or folder is looked for here.
 *
 * @param state the folder for what outlasts a restart
 */
public record TransmitSettings(
        Optional<InetSocketAddress> to,
        int ttl,
        Optional<String> networkInterface,
        Optional<Path> root,
        List<String> sourceExtensions,
        Optional<HttpOrigin> origin,
        Optional<String> area,
        boolean periodic,
        Session session,
        Duration recheck,
        long mostObjectBytes,
        long mostSpoolBytes,
        Path state) {

    static TransmitSettings read(Setting transmit, Path folder) {
        transmit.allowing(
                "to",
                "ttl",
                "interface",
                "root",
                "sourceExtensions",
                "origin",
                "area",
                "periodic",
                "profile",
                "tsi",
                "recheck",
                "largestObject",
                "spool",
                "state");
        Setting root = transmit.get("root");
        Setting origin = transmit.get("origin");
        if (root.isPresent() && origin.isPresent() && root.isFlag() == origin.isFlag()) {
            throw origin.refuse("content comes from a root or from an origin; remove one");
        }
        Profile profile = transmit.get("profile").or(Profile.RFC_6726, Profile::named);
        int mostTsi = (int) Math.min(Integer.MAX_VALUE, profile.mostIdentifier());
        return new TransmitSettings(
                transmit.get("to").optional(SocketAddresses::hostAndPort),
                transmit.get("ttl").or(1, text -> Quantities.whole(text, 0, 255)),
                transmit.get("interface").optional(text -> text),
                origin.isFlag() ? Optional.empty() : path(root, folder),
                transmit.get("sourceExtensions")
                        .listOr(DocumentRoot.SOURCE_EXTENSIONS, text -> text.replaceFirst("^\\.", "")),
                root.isFlag() ? Optional.empty() : origin.optional(HttpOrigin::new),
                transmit.get("area").optional(Quantities::name),
                transmit.get("periodic").or(false, Quantities::truth),
                new Session(profile, transmit.get("tsi").or(1, text -> Quantities.whole(text, 0, mostTsi))),
                transmit.get("recheck").or(TransmitOptions.RECHECK, Quantities::duration),
                transmit.get("largestObject").or(TransmitOptions.MOST_OBJECT_BYTES, Quantities::bytes),
                transmit.get("spool").or(TransmitOptions.MOST_SPOOL_BYTES, Quantities::bytes),
                path(transmit.get("state"), folder).orElse(Path.of("roundcast-transmit")));
    }

    /** Looks for the root, if that is where content comes from. */
    public ContentSource source() {
        return root.<ContentSource>map(folder -> new DocumentRoot(folder, sourceExtensions))
                .or(() -> origin)
                .orElseThrow(() -> new BadInputException("there is no content; give --root DIR or --origin URL"));
    }

    private static Optional<Path> path(Setting setting, Path folder) {
        return setting.optional(text -> setting.isFlag() ? Path.of(text) : folder.resolve(text));
    }
}
