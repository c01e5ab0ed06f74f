package io.roundcast.connectors.flute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.io.StringWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes and reads the XML of an FDT Instance. */
public final class FileTable {
    public static final int MOST_INSTANCE = (1 << 20) - 1;

    private static final String PAGES = "urn:roundcast:page";
    private static final String SYMBOL_BYTES = "FEC-OTI-Encoding-Symbol-Length";
    private static final String BLOCK_SYMBOLS = "FEC-OTI-Maximum-Source-Block-Length";
    private static final long NTP_SECONDS_AT_1970 = 2_208_988_800L;
    private static final Pattern SCHEME = Pattern.compile("^[A-Za-z][A-Za-z0-9+.-]*://");

    private static final Pattern SPACES = Pattern.compile(" +");

    private FileTable() {}

    /** A table of one file. */
    public static byte[] write(Profile profile, FileEntry file, Instant expires) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("FDT-Instance");
            xml.writeDefaultNamespace(profile.namespace);
            xml.writeAttribute(
                    "Expires", Integer.toUnsignedString((int) (expires.getEpochSecond() + NTP_SECONDS_AT_1970)));
            Blocking blocking = file.blocking();
            // 3GPP receivers look for these here, although every packet has them too.
            if (profile == Profile.THREE_GPP && blocking != null) {
                xml.writeAttribute("FEC-OTI-FEC-Encoding-ID", String.valueOf(AlcPacket.COMPACT_NO_CODE));
                xml.writeAttribute(BLOCK_SYMBOLS, String.valueOf(blocking.mostBlockSymbols()));
                xml.writeAttribute(SYMBOL_BYTES, String.valueOf(blocking.symbolBytes()));
            }
            writeFile(xml, file);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException fault) {
            throw new IllegalStateException("a file table cannot be written", fault);
        }
        return text.toString().getBytes(UTF_8);
    }

    private static void writeFile(XMLStreamWriter xml, FileEntry file) throws XMLStreamException {
        xml.writeEmptyElement("File");
        xml.writeAttribute("TOI", String.valueOf(file.toi()));
        xml.writeAttribute("Content-Location", file.name().startsWith("/") ? file.name() : "http://" + file.name());
        xml.writeAttribute("Content-Length", String.valueOf(file.bytes()));
        xml.writeAttribute("Content-Type", file.type());
        xml.writeAttribute("Content-MD5", file.md5());
        if (!file.parts().isEmpty()) {
            xml.writeNamespace("rc", PAGES);
            xml.writeAttribute("rc", PAGES, "Parts", String.join(" ", file.parts()));
        }
    }

    /** The files of a table that are not content-encoded; none if it is malformed or has a DTD. */
    public static List<FileEntry> read(byte[] table) {
        String text = new String(table, UTF_8).replaceFirst("^\\uFEFF", "");
        // Even with DTDs off the JDK's parser reads over one, and fails in ways of its own.
        if (text.contains("<!DOCTYPE")) {
            return List.of();
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
            xml.nextTag();
            xml.require(XMLStreamConstants.START_ELEMENT, null, "FDT-Instance");
            Map<String, String> shared = attributes(xml, Map.of());
            List<FileEntry> files = new ArrayList<>();
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("File")) {
                    Map<String, String> file = attributes(xml, shared);
                    if (!file.containsKey("Content-Encoding")) {
                        files.add(entry(file, xml.getAttributeValue(PAGES, "Parts")));
                    }
                }
            }
            return files;
        } catch (XMLStreamException | IllegalArgumentException malformed) {
            return List.of();
        }
    }

    private static Map<String, String> attributes(XMLStreamReader xml, Map<String, String> inherited) {
        Map<String, String> all = new HashMap<>();
        for (String name : List.of("Content-Type", "Content-Encoding", SYMBOL_BYTES, BLOCK_SYMBOLS)) {
            all.compute(name, (key, absent) -> inherited.get(key));
        }
        for (int at = 0; at < xml.getAttributeCount(); at++) {
            all.put(xml.getAttributeLocalName(at), xml.getAttributeValue(at));
        }
        return all;
    }

    private static FileEntry entry(Map<String, String> file, @Nullable String parts) {
        long bytes = Long.parseLong(file.getOrDefault("Content-Length", file.getOrDefault("Transfer-Length", "")));
        String symbolBytes = file.get(SYMBOL_BYTES);
        String blockSymbols = file.get(BLOCK_SYMBOLS);
        return new FileEntry(
                Long.parseUnsignedLong(file.getOrDefault("TOI", "")),
                SCHEME.matcher(file.getOrDefault("Content-Location", "")).replaceFirst(""),
                bytes,
                file.getOrDefault("Content-Type", ""),
                file.getOrDefault("Content-MD5", ""),
                symbolBytes == null || blockSymbols == null
                        ? null
                        : new Blocking(bytes, Integer.parseInt(symbolBytes), Long.parseLong(blockSymbols)),
                parts == null
                        ? List.of()
                        : SPACES.splitAsStream(parts).filter(FileEntry::isKey).toList());
    }
}
