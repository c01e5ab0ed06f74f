"""Makes a site to air, and judges what tshark reads from a capture of it."""

import base64
import hashlib
import json
import math
import pathlib
import random
import socket
import sys
from urllib.parse import unquote
from xml.etree import ElementTree

PACKET_BYTES = 1400
SLOT_BYTES = 1500
PROFILES = {"rfc6726": ("2", "4", "urn:ietf:params:xml:ns:fdt"), "3gpp": ("1", "2", "urn:IETF:metadata:2005:FLUTE:FDT")}
SIZES = {"/index.html": 9000, "/empty.txt": 0, "/a&b%3C.css": 1400, "/photo.jpg": 95000, "/app.js": 23456, "/dot.gif": 43}


def port():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        print(probe.getsockname()[1])


def site(folder, bits):
    """Writes the files, and prints a cycle that airs each once."""
    pathlib.Path(folder).mkdir(exist_ok=True)
    packets = [max(1, math.ceil(size / PACKET_BYTES)) for size in SIZES.values()]
    objects = []
    for (name, size), length in zip(SIZES.items(), packets):
        pathlib.Path(folder + unquote(name)).write_bytes(random.Random(size).randbytes(size))
        objects.append(dict(name=name, bytes=size, packets=length, meanGapSlots=sum(packets), longestGapSlots=sum(packets)))
    print(json.dumps(dict(
        header=dict(area="default", version=1, effectiveAt=0, algorithm="flat", value=0),
        channel=dict(bitsPerSecond=int(bits), packetBytes=PACKET_BYTES, slotSeconds=8 * SLOT_BYTES / int(bits)),
        outlook=dict(meanWaitSeconds=0, boundSeconds=0, flatWaitSeconds=0, coverage=1),
        objects=objects,
        pages=[dict(name="/index.html", share=1, meanWaitSeconds=0, objects=list(range(len(objects))))],
        runs=[dict(object=index, firstPacket=0, packets=length) for index, length in enumerate(packets)])))


def files(folder, profile):
    """Rebuilds the site from tshark's PDML."""
    version, identifier_bytes, namespace = PROFILES[profile]
    packets = ElementTree.parse(sys.stdin).findall("packet")
    entries, symbols = {}, {}
    for packet in packets:
        fields = {field.get("name"): field for field in packet.iter()}
        shown = {name: field.get("show") for name, field in fields.items()}
        assert "_ws.malformed" not in fields and "_ws.expert" not in fields, f"packet {shown['frame.number']} is faulty"
        assert shown["rmt-lct.tsi"] == "77" and shown["rmt-lct.fsize.toi"] == identifier_bytes
        assert shown["rmt-fec.fti.encoding_symbol_length"] == str(PACKET_BYTES)
        if shown["rmt-lct.toi"] == "0":
            assert shown["rmt-lct.flute_version"] == version and "xml.tag" in fields
            start = 2 * (int(fields["xml"].get("pos")) - int(fields["udp.payload"].get("pos")))
            table = ElementTree.fromstring(bytes.fromhex(fields["udp.payload"].get("value")[start:]))
            entries.update({entry.get("Content-Location"): entry for entry in table.iter(f"{{{namespace}}}File")})
        else:
            place = int(shown["rmt-fec.sbn"]), int(shown["rmt-fec.esi"], 0)
            symbols.setdefault(shown["rmt-lct.toi"], {})[place] = bytes.fromhex(fields["alc.payload"].get("value"))
    assert entries.keys() == SIZES.keys(), f"the tables name {list(entries)}"
    for name, entry in entries.items():
        content = b"".join(symbol for _, symbol in sorted(symbols.get(entry.get("TOI"), {}).items()))
        assert content == pathlib.Path(folder + unquote(name)).read_bytes(), f"{name} differs"
        assert entry.get("Content-MD5") == base64.b64encode(hashlib.md5(content).digest()).decode()
        assert entry.get("Content-Length") == str(len(content))
    print(f"{profile}: tshark decoded {len(packets)} packets with no fault, and they hold all {len(entries)} files")


def rate(bits):
    """Reads lines of time and IP length. The mean is over whole seconds, without the first, in which files are loaded."""
    packets = [(float(time), 8 * int(length)) for time, length in map(str.split, sys.stdin)]
    end = math.floor(packets[-1][0])
    mean = sum(size for time, size in packets if 1 <= time < end) / (end - 1) / int(bits)
    first = held = most = 0
    for time, size in packets:
        held += size
        while time - packets[first][0] > 1:
            held -= packets[first][1]
            first += 1
        most = max(most, held)
    print(f"{int(bits):>11,} bit/s: mean {mean:.2%}, fullest second {most / int(bits):.2%}")
    assert mean >= 0.98 and most <= int(bits)


if __name__ == "__main__":
    dict(port=port, site=site, files=files, rate=rate)[sys.argv[1]](*sys.argv[2:])
