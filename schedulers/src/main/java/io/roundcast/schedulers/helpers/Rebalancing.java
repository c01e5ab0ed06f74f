package io.roundcast.schedulers.helpers;

import java.util.Arrays;

/**
 * Changes an assignment until it meets a quota, or comes as near as can be, by the shortest chains of changes first.
 *
 * <p>This is Dinic's maximum flow. An arc from a device to a channel adds a help, and one from a channel to a device
 * drops it. Nearly every device has an arc to nearly every channel, billions in all, so no library's graph can hold them:
 * the search walks the few that are missing instead. Nodes are the devices and then the channels.
 */
final class Rebalancing {
    private static final int NONE = -1;

    private final Assignment assignment;
    private final int devices;

    /** Positive for a device that is to help more, and for a channel that is to have fewer helpers. */
    private final int[] excess;

    private final int[] level;
    private final int[] queue;
    private final int[] path;

    // The movable helpers of each channel, as they were when the phase began.
    private final int[] nextHelper;
    private final int[] helpersEnd;
    private int[] helpers = new int[0];

    // The channels that were reached, level after level. Each level is tried in rotation, which spreads the helps.
    private final int[] layered;
    private final int[] layerStart;
    private final int[] layerEnd;
    private final int[] layerCursor;

    Rebalancing(Assignment assignment) {
        this.assignment = assignment;
        devices = assignment.crowd.devices;
        int channels = assignment.crowd.channels;
        excess = new int[devices + channels];
        level = new int[devices + channels];
        queue = new int[devices + channels];
        nextHelper = new int[channels];
        helpersEnd = new int[channels];
        layered = new int[channels];
        int levels = 2 * channels + 3;
        path = new int[levels];
        layerStart = new int[levels];
        layerEnd = new int[levels];
        layerCursor = new int[levels];
    }

    /** Says whether the part now meets the quota. If not, {@link #stuck} and {@link #rest} divide it at a minimum cut. */
    boolean meet(Quota quota, Part part) {
        for (int device : part.devices) {
            excess[device] = quota.load[device] - assignment.load[device];
        }
        for (int channel : part.channels) {
            excess[devices + channel] = assignment.helpers[channel] - quota.helpers[channel];
        }
        for (int sources = queueSources(part); sources > 0; sources = queueSources(part)) {
            listHelpers(part);
            int depth = layer(part, sources);
            if (depth == NONE) {
                return false;
            }
            for (int i = 0; i < sources; i++) {
                push(queue[i], depth);
            }
        }
        return true;
    }

    /** The members that the unplaced excess can reach. */
    Part stuck(Part part) {
        return part.select(device -> level[device] != NONE, channel -> level[devices + channel] != NONE);
    }

    Part rest(Part part) {
        return part.select(device -> level[device] == NONE, channel -> level[devices + channel] == NONE);
    }

    private int queueSources(Part part) {
        int sources = 0;
        for (int i = 0; i < part.devices.length + part.channels.length; i++) {
            int node = i < part.devices.length ? part.devices[i] : devices + part.channels[i - part.devices.length];
            level[node] = excess[node] > 0 ? 0 : NONE;
            if (excess[node] > 0) {
                queue[sources++] = node;
            }
        }
        return sources;
    }

    private void listHelpers(Part part) {
        int total = 0;
        for (int channel : part.channels) {
            nextHelper[channel] = total;
            helpersEnd[channel] = total;
            total += assignment.helpers[channel];
        }
        if (helpers.length < total) {
            helpers = new int[total + total / 8];
        }
        for (int device : part.devices) {
            for (int i = assignment.pinned[device]; i < assignment.load[device]; i++) {
                int channel = assignment.helped(device, i);
                if (part.hasChannel(channel)) {
                    helpers[helpersEnd[channel]++] = device;
                }
            }
        }
    }

    /** Searches breadth first, and returns the first level at which a node lacks something. */
    private int layer(Part part, int sources) {
        int[] unseen = Arrays.stream(part.channels)
                .filter(channel -> level[devices + channel] == NONE)
                .toArray();
        int unseenCount = unseen.length;
        int reached = 0;
        for (int depth = 1, head = 0, tail = sources; head < tail; depth++) {
            layerStart[depth] = reached;
            int levelEnd = tail;
            for (; head < levelEnd; head++) {
                int node = queue[head];
                if (node >= devices) {
                    tail = queueHelpers(node - devices, depth, tail);
                    continue;
                }
                for (int i = unseenCount - 1; i >= 0; i--) {
                    int channel = unseen[i];
                    if (!assignment.forwards(node, channel)) {
                        unseen[i] = unseen[--unseenCount];
                        level[devices + channel] = depth;
                        queue[tail++] = devices + channel;
                        layered[reached++] = channel;
                    }
                }
            }
            layerEnd[depth] = reached;
            layerCursor[depth] = layerStart[depth];
            if (Arrays.stream(queue, levelEnd, tail).anyMatch(node -> excess[node] < 0)) {
                return depth;
            }
        }
        return NONE;
    }

    private int queueHelpers(int channel, int depth, int tail) {
        int end = tail;
        for (int i = nextHelper[channel]; i < helpersEnd[channel]; i++) {
            if (level[helpers[i]] == NONE) {
                level[helpers[i]] = depth;
                queue[end++] = helpers[i];
            }
        }
        return end;
    }

    /** Sends a source's excess down the levels, and strikes out the nodes that lead nowhere. */
    private void push(int source, int depth) {
        path[0] = source;
        int at = 0;
        while (at >= 0 && excess[source] > 0) {
            int node = path[at];
            if (at == depth && excess[node] < 0) {
                follow(depth);
                at = 0;
                continue;
            }
            int next =
                    at == depth ? NONE : node < devices ? channelFor(node, at + 1) : helperOf(node - devices, at + 1);
            if (next == NONE) {
                level[node] = NONE;
                at--;
            } else {
                path[++at] = next;
            }
        }
    }

    private int channelFor(int device, int depth) {
        for (int untried = layerEnd[depth] - layerStart[depth]; untried > 0; untried--) {
            if (layerCursor[depth] >= layerEnd[depth]) {
                layerCursor[depth] = layerStart[depth];
            }
            int channel = layered[layerCursor[depth]];
            if (level[devices + channel] == NONE) {
                layered[layerCursor[depth]] = layered[--layerEnd[depth]];
                // The channel that took its place may have been tried, so the round starts afresh.
                untried = layerEnd[depth] - layerStart[depth] + 1;
            } else {
                layerCursor[depth]++;
                if (!assignment.forwards(device, channel)) {
                    return devices + channel;
                }
            }
        }
        return NONE;
    }

    private int helperOf(int channel, int depth) {
        for (; nextHelper[channel] < helpersEnd[channel]; nextHelper[channel]++) {
            if (level[helpers[nextHelper[channel]]] == depth) {
                return helpers[nextHelper[channel]];
            }
        }
        return NONE;
    }

    private void follow(int depth) {
        excess[path[0]]--;
        excess[path[depth]]++;
        for (int i = 0; i < depth; i++) {
            if (path[i] < devices) {
                assignment.add(path[i], path[i + 1] - devices);
            } else {
                assignment.drop(path[i + 1], path[i] - devices);
                nextHelper[path[i] - devices]++;
            }
        }
    }
}
