package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Codec;
import java.io.IOException;
import java.util.List;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * A request reduced to what popularity needs, with no client address or query left in it.
 *
 * @param visitor a hash that stands for one browser in one area
 * @param leftOut why it is not demand; null where it is
 * @param referer the name of the page that asked for the object, where {@code origin} says there is one
 * @param bytes the object's size as this response shows it, or 0 where it does not
 * @param range whether the response was one range of the object
 * @param group the client's; empty where the area has no groups
 * @param query the {@linkplain Answers#fingerprintOf fingerprint} of a query that the name does not keep whole; otherwise 0
 */
record Fetch(
        String area,
        long visitor,
        long timeMillis,
        @Nullable LeftOut leftOut,
        String object,
        Origin origin,
        String referer,
        long bytes,
        boolean range,
        String group,
        int query) {

    /** What the request says of the page that it belongs to. The ordinals are stored. */
    enum Origin {
        /** It is a page itself. */
        PAGE,
        /** A part whose Referer names its page. */
        NAMED_PAGE,
        /** A part whose Referer names a front page, which is all that browsers tell of another site. */
        FRONT_PAGE,
        /** A part that another part asked for, as a style sheet asks for a font. */
        OTHER_PART,
        /** A part with no Referer. */
        UNSTATED,
        /** A part that another site embeds. */
        OTHER_SITE,
        /** A file that clients ask for by themselves, such as the icon. It has a page only where the Referer is not empty. */
        WELL_KNOWN
    }

    private static final List<LeftOut> REASONS = List.of(LeftOut.values());
    private static final List<Origin> ORIGINS = List.of(Origin.values());

    /** Format 1 has no {@code query}. */
    static final Codec<Fetch> CODEC = new Codec<>(2, Fetch::write, Fetch::read);

    /** A fetch with no dropped query. */
    Fetch(
            String area,
            long visitor,
            long timeMillis,
            @Nullable LeftOut leftOut,
            String object,
            Origin origin,
            String referer,
            long bytes,
            boolean range,
            String group) {
        this(area, visitor, timeMillis, leftOut, object, origin, referer, bytes, range, group, 0);
    }

    static Fetch leftOut(String area, long visitor, long timeMillis, LeftOut reason) {
        return new Fetch(area, visitor, timeMillis, reason, "", Origin.PAGE, "", 0, false, "");
    }

    /** The partition that keeps its visitor's state. */
    int partitionAmong(int partitions) {
        return (int) (((visitor * 0x9E3779B97F4A7C15L) >>> 33) % partitions);
    }

    @SuppressWarnings("EnumOrdinal") // the stored form
    private void write(Encoder out) throws IOException {
        out.writeString(area);
        out.writeLong(visitor);
        out.writeLong(timeMillis);
        out.writeInt(leftOut == null ? -1 : leftOut.ordinal());
        out.writeString(object);
        out.writeInt(origin.ordinal());
        out.writeString(referer);
        out.writeLong(bytes);
        out.writeBoolean(range);
        out.writeString(group);
        out.writeInt(query);
    }

    private static Fetch read(Decoder in, int format) throws IOException {
        String area = in.readString();
        long visitor = in.readLong();
        long timeMillis = in.readLong();
        int reason = in.readInt();
        return new Fetch(
                area,
                visitor,
                timeMillis,
                reason < 0 ? null : REASONS.get(reason),
                in.readString(),
                ORIGINS.get(in.readInt()),
                in.readString(),
                in.readLong(),
                in.readBoolean(),
                in.readString(),
                format > 1 ? in.readInt() : 0);
    }
}
