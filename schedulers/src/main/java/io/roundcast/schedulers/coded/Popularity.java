package io.roundcast.schedulers.coded;

/** The probability that a request is for each file, in the order of the problem's files. The rest is for none of them. */
public final class Popularity {
    final double[] byFile;

    public Popularity(double... byFile) {
        this.byFile = byFile.clone();
    }

    public double of(int file) {
        return byFile[file];
    }
}
