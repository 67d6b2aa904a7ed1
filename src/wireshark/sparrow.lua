-- Names Sparrow's messages in a capture of `sparrow run --pcap`:
--   wireshark -X lua_script:sparrow.lua solve.pcap
local sparrow = Proto("sparrow", "Sparrow")

local PAN, MESSAGE, FRAGMENT, PUBLISH = 0x5350, 0x3E, 0x3F, 0x0C
local HEADER_BYTES, FRAGMENT_HEADER_BYTES = 7, 5
local KINDS = { [0] = "Broadcast", [1] = "Direct", [2] = "Ack" }

local fields = {
    fragment = ProtoField.uint16("sparrow.fragment", "Fragment", base.DEC, nil, 0x7FFF),
    more = ProtoField.bool("sparrow.more", "More fragments", 16, nil, 0x8000),
    topic = ProtoField.uint16("sparrow.topic", "MQTT-SN topic"),
    length = ProtoField.uint16("sparrow.length", "Length"),
    kind = ProtoField.uint8("sparrow.kind", "Kind", base.DEC, KINDS, 0x30),
    sequence = ProtoField.uint8("sparrow.sequence", "Sequence, or an Ack's flags", base.DEC, nil, 0x07),
    solve = ProtoField.uint8("sparrow.solve", "Solve, modulo 256"),
}
sparrow.fields = fields

-- Returns the words for the Info column.
local function message(bytes, tree)
    if bytes:len() < HEADER_BYTES + 2 or bytes(1, 1):uint() ~= PUBLISH then
        return "Message"
    end
    local flags, solve = bytes(HEADER_BYTES, 1), bytes(HEADER_BYTES + 1, 1)
    tree:add(fields.topic, bytes(3, 2))
    tree:add(fields.length, bytes(5, 2))
    tree:add(fields.kind, flags)
    tree:add(fields.sequence, flags)
    tree:add(fields.solve, solve)
    return string.format("%s, solve %d, %d bytes", KINDS[flags:bitfield(2, 2)], solve:uint(), bytes(5, 2):uint())
end

function sparrow.dissector(bytes, packet, root)
    local tree = root:add(sparrow, bytes())
    local first = bytes:len() > 0 and bytes(0, 1):uint()
    packet.cols.protocol = "Sparrow"
    if first == MESSAGE then
        packet.cols.info = message(bytes, tree)
    elseif first == FRAGMENT then
        local place = bytes(3, 2)
        local index = place:le_uint() % 0x8000
        tree:add_le(fields.fragment, place)
        tree:add_le(fields.more, place)
        packet.cols.info = index > 0 and "Fragment " .. index
            or message(bytes(FRAGMENT_HEADER_BYTES):tvb(), tree) .. ", fragment 0"
    else
        packet.cols.info = "Keep-alive"
    end
end

DissectorTable.get("wpan.panid"):add(PAN, sparrow)
