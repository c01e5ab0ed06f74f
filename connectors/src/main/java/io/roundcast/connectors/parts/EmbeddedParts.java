package io.roundcast.connectors.parts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** The references of one HTML page or style sheet. Broken text is read as a browser reads it, as far as it goes. */
public final class EmbeddedParts {
    /** Stands for the site itself, whose address a folder does not know. */
    private static final String OWN_SITE = "http://own-site.invalid";

    private static final int MAX_READ_BYTES = 4 << 20;
    private static final int MAX_PARTS = 1_000;
    private static final int MAX_REFERENCE_CHARS = 2_000;
    private static final int MAX_CHARS = 64_000;

    private static final Set<String> LOADED_LINKS =
            Set.of("stylesheet", "icon", "preload", "modulepreload", "manifest");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** One candidate of a srcset: a URL, which may hold commas, and what describes it. */
    private static final Pattern CANDIDATE = Pattern.compile("[\\s,]*+(\\S++)(?:(?<=,)|[^,]*+)");

    private EmbeddedParts() {}

    /**
     * What the object loads, each once and in order: as a path from the site's root, or as an absolute URL where it names a
     * host. Any type other than HTML and CSS loads nothing.
     *
     * @param path the object's own, against which its references are resolved
     */
    public static List<String> of(String path, String contentType, InputStream content) throws IOException {
        String type = contentType.toLowerCase(Locale.ROOT).replaceFirst("\\s*;.*", "");
        if (type.equals("text/css")) {
            return resolved(
                    OWN_SITE + path, StyleSheet.references(new String(content.readNBytes(MAX_READ_BYTES), UTF_8)));
        } else if (!type.equals("text/html") && !type.equals("application/xhtml+xml")) {
            return List.of();
        }
        Document page =
                Jsoup.parse(new ByteArrayInputStream(content.readNBytes(MAX_READ_BYTES)), null, OWN_SITE + path);
        // What stands in for scripts, or waits for one to use it, is not loaded.
        page.select("noscript, template").remove();
        List<String> references = new ArrayList<>();
        page.forEach(element -> collect(element, references));
        return resolved(page.baseUri(), references);
    }

    private static void collect(Element element, List<String> references) {
        switch (element.normalName()) {
            case "img", "script", "iframe", "frame", "embed" -> references.add(element.attr("src"));
            case "input" -> references.add(element.attr("type").equalsIgnoreCase("image") ? element.attr("src") : "");
            case "video" -> references.add(element.attr("poster"));
            case "object" -> references.add(element.attr("data"));
            case "body", "table", "td", "th" -> references.add(element.attr("background"));
            case "use", "image" ->
                references.add(element.hasAttr("href") ? element.attr("href") : element.attr("xlink:href"));
            case "style" -> references.addAll(StyleSheet.references(element.data()));
            case "link" -> {
                if (SPACES.splitAsStream(element.attr("rel").toLowerCase(Locale.ROOT))
                        .anyMatch(LOADED_LINKS::contains)) {
                    references.add(element.attr("href"));
                }
            }
            default -> {}
        }
        for (Matcher candidates = CANDIDATE.matcher(element.attr("srcset")); candidates.find(); ) {
            references.add(candidates.group(1).replaceFirst(",$", ""));
        }
        if (element.hasAttr("style")) {
            references.addAll(StyleSheet.references(element.attr("style")));
        }
    }

    private static List<String> resolved(String base, List<String> references) {
        Element link = new Element("a");
        link.setBaseUri(base);
        Set<String> parts = new LinkedHashSet<>();
        int chars = 0;
        for (String written : references) {
            String reference = written.strip();
            if (reference.isEmpty() || reference.startsWith("#") || reference.length() > MAX_REFERENCE_CHARS) {
                continue;
            }
            String url = link.attr("href", reference).absUrl("href").replaceFirst("(?s)#.*", "");
            String part = url.startsWith(OWN_SITE + "/") ? url.substring(OWN_SITE.length()) : url;
            if (url.matches("(?is)https?://.+") && part.length() <= MAX_REFERENCE_CHARS && parts.add(part)) {
                chars += part.length();
            }
            if (parts.size() == MAX_PARTS || chars > MAX_CHARS) {
                break;
            }
        }
        return List.copyOf(parts);
    }
}
