package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Codec;

/** A parcel of combined tallies on its way to an area's {@link TallyBook}. */
public final class Posting {
    public static final Codec<Posting> CODEC = new Codec<>(
            (posting, out) -> {
                out.writeString(posting.area);
                out.writeInt(posting.account.letter);
                out.writeBytes(posting.parcel);
            },
            in -> new Posting(
                    in.readString(),
                    Account.of(in.readInt()),
                    in.readBytes(null).array()));

    private final String area;
    final Account account;
    final byte[] parcel;

    Posting(String area, Account account, byte[] parcel) {
        this.area = area;
        this.account = account;
        this.parcel = parcel;
    }

    public String area() {
        return area;
    }
}
