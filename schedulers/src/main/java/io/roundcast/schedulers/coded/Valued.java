package io.roundcast.schedulers.coded;

/** A layout, and its value on some walks. */
record Valued(Layout layout, Evaluation evaluation) {
    static Valued of(Layout layout, Walks walks) {
        return new Valued(layout, walks.evaluate(layout));
    }

    double value() {
        return evaluation.value();
    }
}
