package io.roundcast.connectors.transmit;

import io.roundcast.connectors.playout.Timetable;
import java.util.List;

/** A plan, with the holding of each of its objects. */
record Programme(Timetable plan, List<Holding> holdings) {}
