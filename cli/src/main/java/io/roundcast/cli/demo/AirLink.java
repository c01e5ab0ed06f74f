package io.roundcast.cli.demo;

import io.roundcast.cli.service.Parts;
import io.roundcast.cli.service.Worker;
import io.roundcast.connectors.playout.PacketLoss;
import io.roundcast.connectors.receive.Receiver;
import io.roundcast.connectors.receive.SimulatedLoss;
import io.roundcast.connectors.receive.UdpListener;
import io.roundcast.connectors.transmit.ClusterLink;
import io.roundcast.connectors.transmit.Destination;
import io.roundcast.connectors.transmit.DocumentRoot;
import io.roundcast.connectors.transmit.TransmitOptions;
import io.roundcast.connectors.transmit.Transmitter;
import io.roundcast.schemas.Cluster;
import io.roundcast.topology.carousel.Area;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The demo's one-way link: a transmitter that follows the plans in Kafka, UDP on loopback, and receivers. */
final class AirLink implements AutoCloseable {
    /** Each loses packets of its own, so that no one run of luck decides the mean wait. */
    private static final int RECEIVERS = 8;

    private final Parts parts = new Parts();
    private final List<Worker> workers = new ArrayList<>();
    private final Set<String> intact = ConcurrentHashMap.newKeySet();
    private final Set<String> damaged = ConcurrentHashMap.newKeySet();
    private final Listeners listeners;
    private final Transmitter transmitter;
    private final int port;

    /** @param dropShare of the packets, lost on the way */
    AirLink(Cluster cluster, SiteFolder site, Path inbox, double dropShare) {
        List<Receiver> receivers = new ArrayList<>();
        List<SimulatedLoss> paths = new ArrayList<>();
        for (int number = 0; number < RECEIVERS; number++) {
            Receiver receiver = parts.add(new Receiver(inbox.resolve(String.valueOf(number)), received -> {
                Path file = received.file();
                String name = received.entry().name();
                (file != null && site.matches(name, file) ? intact : damaged).add(name);
            }));
            receivers.add(receiver);
            paths.add(new SimulatedLoss(new PacketLoss(dropShare, 1, number), receiver));
        }
        UdpListener socket = new UdpListener(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null);
        workers.add(parts.add(Worker.start(
                "receiver",
                wanted -> socket.feed((datagram, nanos) -> paths.forEach(path -> path.accept(datagram, nanos))),
                socket::close)));
        ClusterLink link = parts.add(new ClusterLink(cluster));
        transmitter = parts.add(new Transmitter(
                new DocumentRoot(site.root()),
                Destination.of(socket.address()),
                TransmitOptions.of(Area.DEFAULT_NAME, "demo"),
                link::report));
        workers.add(parts.add(Worker.start("plan reader", wanted -> link.follow(transmitter, wanted))));
        listeners = new Listeners(receivers);
        port = socket.address().getPort();
    }

    int port() {
        return port;
    }

    Listeners listeners() {
        return listeners;
    }

    /** The files that arrived with the very bytes of the site's. */
    int intactFiles() {
        return intact.size();
    }

    int damagedFiles() {
        return damaged.size();
    }

    /** Throws if a part has failed. */
    void check() {
        transmitter.check();
        workers.forEach(Worker::check);
    }

    @Override
    public void close() {
        parts.close();
    }
}
