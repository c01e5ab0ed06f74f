package io.roundcast.schedulers.replicas;

import java.util.Optional;

/**
 * A place that can hold a replica. Prices are per GB.
 *
 * @param storage for holding it through one billing period
 * @param upload for what comes in
 * @param download for what goes out, to users and to other sites
 */
public record Site(String id, double storage, double upload, double download, Optional<Point> position) {
    public Site {
        String owner = "site '" + id + "'";
        Require.amount("storage", owner, storage);
        Require.amount("upload", owner, upload);
        Require.amount("download", owner, download);
    }

    public Site(String id, double storage, double upload, double download) {
        this(id, storage, upload, download, Optional.empty());
    }

    /** Infinite if the site has no position. */
    double distanceTo(Point point) {
        return position.map(point::distanceTo).orElse(Double.POSITIVE_INFINITY);
    }
}
