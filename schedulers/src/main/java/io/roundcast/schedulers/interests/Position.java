package io.roundcast.schedulers.interests;

import java.util.Arrays;
import java.util.List;

/** A point in the space of interests. {@link InterestProblem} checks its coordinates, so that it can name the owner. */
public record Position(List<Double> coordinates) {
    public Position {
        coordinates = List.copyOf(coordinates);
    }

    public static Position of(double... coordinates) {
        return new Position(Arrays.stream(coordinates).boxed().toList());
    }

    public int dimensions() {
        return coordinates.size();
    }

    double[] toArray() {
        double[] array = new double[coordinates.size()];
        Arrays.setAll(array, coordinates::get);
        return array;
    }
}
