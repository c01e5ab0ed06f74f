package io.roundcast.cli.service;

import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Outlook;

/** What is often asked of every area's cycle, so that the cycle itself can stay packed. */
record CycleSummary(long version, long bitsPerSecond, int objects, int pages, Outlook outlook) {
    static CycleSummary of(Cycle cycle) {
        return new CycleSummary(
                cycle.getHeader().getVersion(),
                cycle.getChannel().getBitsPerSecond(),
                cycle.getObjects().size(),
                cycle.getPages().size(),
                cycle.getOutlook());
    }
}
