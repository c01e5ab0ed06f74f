package io.roundcast.cli.config;

import io.roundcast.schemas.registry.RegistrySerdes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The schema registry to use.
 *
 * @param url a real registry; empty for the embedded one
 * @param embedded where the embedded registry listens
 * @param serdeClass another Serde to use in place of ours
 * @param properties by Confluent's names; they may hold secrets
 */
public record RegistrySettings(
        Optional<String> url, Endpoint embedded, Optional<String> serdeClass, Map<String, String> properties) {
    private static final String URL = "schema.registry.url";

    static RegistrySettings read(Setting registry) {
        registry.allowing("url", "host", "port", "serde", "properties");
        Setting url = registry.get("url").isPresent()
                ? registry.get("url")
                : registry.get("properties").get(URL);
        return new RegistrySettings(
                url.optional(RegistrySettings::checkedUrl),
                Endpoint.read(registry, 8081),
                registry.get("serde").optional(text -> text),
                registry.get("properties").texts());
    }

    /** Serdes that use the registry at the given address. */
    public RegistrySerdes serdesFor(String address) {
        Map<String, String> all = new HashMap<>(properties);
        all.put(URL, address);
        return serdeClass.map(name -> new RegistrySerdes(all, name)).orElseGet(() -> new RegistrySerdes(all));
    }

    /** The refusal does not quote the text, which may hold a password. */
    private static String checkedUrl(String text) {
        if (!text.matches("https?://\\S.*")) {
            throw new IllegalArgumentException("expected a URL such as http://registry:8081");
        }
        return text;
    }

    @Override
    public String toString() {
        return url.isPresent() ? "a schema registry" : "the embedded registry";
    }
}
