package io.roundcast.perf.contacts;

import io.roundcast.schedulers.contacts.ContactProblem;
import io.roundcast.schedulers.contacts.Job;
import io.roundcast.schedulers.contacts.WeightCurve;
import io.roundcast.schedulers.contacts.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Clients that drive in straight lines past 25 stations on a grid, for 1000 slots, each wanting one item (Chen, section
 * 3.5.1). The paper gives no distances or speeds: these make most contacts about as long as the largest item.
 */
enum Traffic {
    CONVERGING,
    DIVERGING,
    SAME_ROUTE,
    RANDOM_WAYPOINT;

    static final int HORIZON = 1000;
    private static final int GRID = 5;
    private static final double SPACING = 200;
    private static final double RANGE = 60;
    private static final double SIDE = GRID * SPACING;

    private record Point(double x, double y) {
        static Point random(SplittableRandom random) {
            return new Point(random.nextDouble(SIDE), random.nextDouble(SIDE));
        }

        double distance(Point other) {
            return Math.hypot(x - other.x, y - other.y);
        }
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    ContactProblem problem(int clients, int largestItem, WeightCurve.Shape shape, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Job> jobs = new ArrayList<>();
        for (int client = 0; client < clients; client++) {
            int departure = random.nextInt(HORIZON / 2);
            List<Point> track = track(route(random), random.nextDouble(1.5, 4), HORIZON - departure);
            List<Window> windows = windows(track, departure, 1 + random.nextInt(largestItem));
            WeightCurve curve = new WeightCurve(shape, departure, departure + track.size());
            jobs.add(new Job("client-" + client, zipfWeight(random), curve, windows));
        }
        return ContactProblem.of(jobs);
    }

    /** From 1 to 10, with odds that fall as 1 / weight. */
    static int zipfWeight(SplittableRandom random) {
        int weight;
        do {
            weight = 1 + random.nextInt(10);
        } while (random.nextInt(weight) != 0);
        return weight;
    }

    private List<Point> route(SplittableRandom random) {
        Point centre = new Point(SIDE / 2, SIDE / 2);
        return switch (this) {
            case CONVERGING -> List.of(Point.random(random), centre);
            case DIVERGING -> List.of(centre, Point.random(random));
            case SAME_ROUTE -> List.of(new Point(0, 0), new Point(SIDE, SIDE));
            case RANDOM_WAYPOINT -> List.of(Point.random(random), Point.random(random), Point.random(random));
        };
    }

    /** Where a client is in each slot of its trip. */
    private static List<Point> track(List<Point> route, double speed, int mostSlots) {
        List<Point> track = new ArrayList<>();
        for (int leg = 1; leg < route.size(); leg++) {
            Point from = route.get(leg - 1);
            Point to = route.get(leg);
            double slots = from.distance(to) / speed;
            for (int slot = 0; slot < slots && track.size() < mostSlots; slot++) {
                track.add(new Point(from.x + (to.x - from.x) * slot / slots, from.y + (to.y - from.y) * slot / slots));
            }
        }
        return track;
    }

    private static List<Window> windows(List<Point> track, int departure, int size) {
        List<Window> windows = new ArrayList<>();
        for (int station = 0; station < GRID * GRID; station++) {
            int row = station / GRID;
            Point place = new Point((station % GRID + 0.5) * SPACING, (row + 0.5) * SPACING);
            int opened = 0;
            for (int slot = 0; slot <= track.size(); slot++) {
                if (slot == track.size() || track.get(slot).distance(place) > RANGE) {
                    if (opened < slot) {
                        windows.add(new Window("station-" + station, departure + opened, departure + slot, size));
                    }
                    opened = slot + 1;
                }
            }
        }
        return windows;
    }
}
