package io.roundcast.schedulers.link;

/** The chance that a receiver still lacks something after some airings of it. */
final class FailureChance {
    private static final int MAX_PHASES = 8;
    private static final double NEGLIGIBLE = 1e-13;

    private final Link link;

    FailureChance(Link link) {
        this.link = link;
    }

    /**
     * For an object's content.
     *
     * @param burst how many of its own symbols one burst takes, which is fewer where others air in between
     */
    double ofContent(int sourceSymbols, int symbols, int burst, int airings) {
        if (sourceSymbols == 0) {
            return 0;
        } else if (!link.raptorq()) {
            int apart = Math.max(1, Math.min(symbols / sourceSymbols, symbols / burst));
            return ofRepeats(sourceSymbols, (long) apart * airings, burst);
        }
        int blocks = link.blocks(sourceSymbols);
        long sent = (long) symbols * airings / blocks;
        long spare = sent - Link.up(sourceSymbols, blocks);
        // A burst cannot take more of an airing than there is, and the next airing is beyond its reach.
        int blockBurst = (int) Link.up(airings == 1 ? burst : Math.min(burst, symbols), blocks);
        double tooFew = lostMoreThan(spare, sent, blockBurst);
        double justEnough = lostMoreThan(spare - 1, sent, blockBurst) - tooFew;
        return ofAny(tooFew + Link.DECODING_FAILURE * justEnough, blocks);
    }

    /** For packets that are all needed, each of which has come by so many times, never twice in one burst. */
    double ofRepeats(int packets, long copies, int burst) {
        return ofAny(Math.pow(link.loss(), (double) copies), 1 + (packets - 1.0) / burst);
    }

    private static double ofAny(double chance, double count) {
        return chance >= 1 ? 1 : -Math.expm1(count * Math.log1p(-chance));
    }

    /** The packets fall into a first group that is cut short, whole groups, and the start of a last one. */
    private double lostMoreThan(long spare, long sent, int burst) {
        int phases = Math.min(burst, MAX_PHASES);
        double loss = link.loss();
        double sum = 0;
        for (int phase = 0; phase < phases; phase++) {
            long first = Math.min(sent, (long) phase * burst / phases);
            long whole = (sent - first) / burst;
            long last = (sent - first) % burst;
            for (int ends = 0; ends < (burst == 1 ? 1 : 4); ends++) {
                double chance = burst == 1 ? 1 : (ends % 2 == 0 ? 1 - loss : loss) * (ends < 2 ? 1 - loss : loss);
                long left = spare - (ends % 2 == 0 ? 0 : first) - (ends < 2 ? 0 : last);
                sum += chance * binomialAbove(Math.floorDiv(left, burst), whole);
            }
        }
        return sum / phases;
    }

    /** Sums outwards from the most likely count, with terms relative to its own, so that none underflows. */
    private double binomialAbove(long count, long trials) {
        if (count < 0 || count >= trials) {
            return count < 0 ? 1 : 0;
        }
        double odds = link.loss() / (1 - link.loss());
        long mode = (long) ((trials + 1) * link.loss());
        double all = 0;
        double above = 0;
        double term = 1;
        for (long lost = mode; lost <= trials && term > NEGLIGIBLE; lost++) {
            all += term;
            above += lost > count ? term : 0;
            term *= odds * (double) (trials - lost) / (double) (lost + 1);
        }
        term = 1;
        for (long lost = mode - 1; lost >= 0 && term > NEGLIGIBLE; lost--) {
            term *= (double) (lost + 1) / (odds * (double) (trials - lost));
            all += term;
            above += lost > count ? term : 0;
        }
        return above / all;
    }
}
