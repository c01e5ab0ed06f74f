package io.roundcast.connectors.flute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private static final String ENCODING_ID = "FEC-OTI-FEC-Encoding-ID";
    private static final String SCHEME_INFO = "FEC-OTI-Scheme-Specific-Info";
    private static final String ENCODING = "Content-Encoding";
    private static final String LENGTH = "Content-Length";
    private static final String TRANSFER_LENGTH = "Transfer-Length";
    private static final String GZIP = "gzip";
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
                xml.writeAttribute(ENCODING_ID, String.valueOf(blocking.fec().encodingId));
                xml.writeAttribute(BLOCK_SYMBOLS, String.valueOf(blocking.mostBlockSymbols()));
                xml.writeAttribute(SYMBOL_BYTES, String.valueOf(blocking.symbolBytes()));
                if (blocking.fec() == Fec.RAPTORQ) {
                    byte[] info = ByteBuffer.allocate(Integer.BYTES)
                            .putInt(blocking.schemeInfo())
                            .array();
                    xml.writeAttribute(SCHEME_INFO, Base64.getEncoder().encodeToString(info));
                }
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
        xml.writeAttribute(LENGTH, String.valueOf(file.bytes()));
        if (file.gzip()) {
            xml.writeAttribute(
                    TRANSFER_LENGTH,
                    String.valueOf(Objects.requireNonNull(file.blocking()).bytes()));
            xml.writeAttribute(ENCODING, GZIP);
        }
        xml.writeAttribute("Content-Type", file.type());
        xml.writeAttribute("Content-MD5", file.md5());
        if (!file.parts().isEmpty()) {
            xml.writeNamespace("rc", PAGES);
            xml.writeAttribute("rc", PAGES, "Parts", String.join(" ", file.parts()));
        }
    }

    /** The files of a table that air as they are, or as gzip of a stated length; none if it is malformed or has a DTD. */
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
                    if (!file.containsKey(ENCODING) || (isGzip(file) && file.containsKey(LENGTH))) {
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
        for (String name : List.of("Content-Type", ENCODING, ENCODING_ID, SYMBOL_BYTES, BLOCK_SYMBOLS, SCHEME_INFO)) {
            all.compute(name, (key, absent) -> inherited.get(key));
        }
        for (int at = 0; at < xml.getAttributeCount(); at++) {
            all.put(xml.getAttributeLocalName(at), xml.getAttributeValue(at));
        }
        return all;
    }

    private static FileEntry entry(Map<String, String> file, @Nullable String parts) {
        long bytes = Long.parseLong(file.getOrDefault(LENGTH, file.getOrDefault(TRANSFER_LENGTH, "")));
        return new FileEntry(
                Long.parseUnsignedLong(file.getOrDefault("TOI", "")),
                SCHEME.matcher(file.getOrDefault("Content-Location", "")).replaceFirst(""),
                bytes,
                file.getOrDefault("Content-Type", ""),
                file.getOrDefault("Content-MD5", ""),
                blocking(file, isGzip(file) ? file.get(TRANSFER_LENGTH) : String.valueOf(bytes)),
                parts == null
                        ? List.of()
                        : SPACES.splitAsStream(parts).filter(FileEntry::isKey).toList(),
                isGzip(file));
    }

    private static boolean isGzip(Map<String, String> file) {
        return GZIP.equalsIgnoreCase(file.get(ENCODING));
    }

    /** Null where the table leaves it to the packets. */
    private static @Nullable Blocking blocking(Map<String, String> file, @Nullable String transferBytes) {
        String symbolBytes = file.get(SYMBOL_BYTES);
        boolean raptorq = String.valueOf(Fec.RAPTORQ.encodingId).equals(file.get(ENCODING_ID));
        String blocks = file.get(raptorq ? SCHEME_INFO : BLOCK_SYMBOLS);
        if (transferBytes == null || symbolBytes == null || blocks == null) {
            return null;
        }
        long bytes = Long.parseLong(transferBytes);
        return raptorq
                ? Blocking.withSchemeInfo(
                        bytes,
                        Integer.parseInt(symbolBytes),
                        new BigInteger(1, Base64.getDecoder().decode(blocks)).intValue())
                : new Blocking(bytes, Integer.parseInt(symbolBytes), Long.parseLong(blocks));
    }
}
