package io.roundcast.schedulers.coded;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Values placements of one problem: exactly for up to {@value #MOST_LISTED} walks and {@value #MOST_PAIRS} pairs of a walk
 * and a file, and beyond that on {@value #SAMPLE} drawn walks. A problem and a seed always give the same sample.
 */
public final class CodedEvaluator {
    private static final int MOST_LISTED = 500_000;
    private static final int MOST_PAIRS = 200_000_000;
    private static final int SAMPLE = 10_000;

    final Network network;
    final Walks walks;

    public CodedEvaluator(CodedProblem problem, long seed) {
        network = new Network(problem);
        double count = Walks.count(network);
        walks = count <= MOST_LISTED && count * network.files.length <= MOST_PAIRS
                ? Walks.listed(network)
                : Walks.sampled(network, SAMPLE, new SplittableRandom(seed).split());
    }

    /** Values shares of the problem's caches and files, one at most for each pair. */
    public Evaluation evaluate(List<Share> shares) {
        return walks.evaluate(Layout.of(network, shares));
    }
}
