package sparrow.control;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Turns records into bytes and back: a version, the record's kind, its components in order, and a CRC-32C of all those.
 * Every control version has that frame. The order of a record's components and of an enum's constants is thus part of
 * the format, and the tests hold a sample of each.
 *
 * @param kinds the records that it knows, numbered from 1
 */
record RecordFormat<T>(int version, List<Class<? extends T>> kinds) {
    private static final int MOST_DOUBLES = 1 << 25;

    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    /** 0 unless the bytes are as some Sparrow wrote them. */
    static int versionOf(byte[] bytes) {
        int end = bytes.length - Integer.BYTES;
        return end >= 2 && ByteBuffer.wrap(bytes).getInt(end) == check(bytes, end) ? Byte.toUnsignedInt(bytes[0]) : 0;
    }

    static int check(byte[] bytes, int length) {
        var crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    byte[] encode(T record) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.write(version);
            out.write(kinds.indexOf(record.getClass()) + 1);
            write(out, record);
            out.writeInt(check(bytes.toByteArray(), bytes.size()));
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    /** Empty if anything at all is wrong with the bytes. */
    Optional<T> decode(byte[] bytes) {
        if (versionOf(bytes) != version) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, 2, bytes.length - 2 - Integer.BYTES);
        try {
            Class<? extends T> kind = kinds.get(bytes[1] - 1);
            return Optional.<T>of(kind.cast(read(in, kind))).filter(whole -> !in.hasRemaining());
        } catch (BufferUnderflowException | IndexOutOfBoundsException | ReflectiveOperationException malformed) {
            return Optional.empty();
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private static void write(DataOutputStream out, Object value) throws IOException, ReflectiveOperationException {
        if (value instanceof Double number) {
            out.writeDouble(number);
        } else if (value instanceof Float number) {
            out.writeFloat(number);
        } else if (value instanceof Number whole) {
            writeWhole(out, whole.longValue());
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof Enum<?> constant) {
            writeWhole(out, constant.ordinal());
        } else if (value instanceof String text) {
            write(out, text.getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof BitSet bits) {
            write(out, bits.toByteArray());
        } else if (value instanceof byte[] bytes) {
            writeWhole(out, bytes.length);
            out.write(bytes);
        } else if (value instanceof double[] vector) {
            writeSparse(out, vector);
        } else if (value instanceof Optional<?> optional) {
            write(out, optional.stream().toArray());
        } else if (value instanceof List<?> list) {
            write(out, list.toArray());
        } else if (value instanceof Map<?, ?> map) {
            write(out, map.keySet().toArray());
            write(out, map.values().toArray());
        } else if (value instanceof Record) {
            for (RecordComponent component : COMPONENTS.get(value.getClass())) {
                write(out, component.getAccessor().invoke(value));
            }
        } else {
            writeWhole(out, Array.getLength(value));
            for (int k = 0; k < Array.getLength(value); k++) {
                write(out, Array.get(value, k));
            }
        }
    }

    private static Object read(ByteBuffer in, Type type) throws ReflectiveOperationException {
        if (type instanceof ParameterizedType generic) {
            Type[] parts = generic.getActualTypeArguments();
            List<Object> items = readItems(in, parts[0]);
            if (parts.length == 1) {
                return generic.getRawType() == Optional.class ? items.stream().findFirst() : items;
            }
            List<Object> values = readItems(in, parts[1]);
            Map<Object, Object> map = new TreeMap<>();
            IntStream.range(0, items.size()).forEach(k -> map.put(items.get(k), values.get(k)));
            return map;
        }
        var plain = (Class<?>) type;
        return switch (plain.getSimpleName()) {
            case "double" -> in.getDouble();
            case "float" -> in.getFloat();
            case "int", "Integer" -> (int) readWhole(in);
            case "long", "Long" -> readWhole(in);
            case "boolean" -> in.get() != 0;
            case "String" -> new String(readBytes(in), StandardCharsets.UTF_8);
            case "BitSet" -> BitSet.valueOf(readBytes(in));
            case "double[]" -> readSparse(in);
            default -> readComposite(in, plain);
        };
    }

    private static Object readComposite(ByteBuffer in, Class<?> type) throws ReflectiveOperationException {
        if (type.isEnum()) {
            return type.getEnumConstants()[(int) readWhole(in)];
        }
        if (type.isArray()) {
            List<Object> items = readItems(in, type.componentType());
            Object array = Array.newInstance(type.componentType(), items.size());
            IntStream.range(0, items.size()).forEach(k -> Array.set(array, k, items.get(k)));
            return array;
        }
        List<Object> values = new ArrayList<>();
        for (RecordComponent component : COMPONENTS.get(type)) {
            values.add(read(in, component.getGenericType()));
        }
        return type.getDeclaredConstructor(Stream.of(COMPONENTS.get(type))
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new))
                .newInstance(values.toArray());
    }

    private static List<Object> readItems(ByteBuffer in, Type type) throws ReflectiveOperationException {
        List<Object> items = new ArrayList<>();
        for (long left = readWhole(in); left > 0; left--) {
            items.add(read(in, type));
        }
        return items;
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[Objects.checkIndex((int) readWhole(in), in.remaining() + 1)];
        in.get(bytes);
        return bytes;
    }

    /** Seven bits to a byte, the lowest first, so that small numbers are short. */
    private static void writeWhole(DataOutputStream out, long value) throws IOException {
        long left = value;
        for (; (left & ~0x7FL) != 0; left >>>= 7) {
            out.write((int) (left | 0x80));
        }
        out.write((int) left);
    }

    private static long readWhole(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** The length, each entry but +0 with the step to it, and a step of 0. An answer has few such entries. */
    private static void writeSparse(DataOutputStream out, double[] vector) throws IOException {
        writeWhole(out, vector.length);
        int last = -1;
        for (int k = 0; k < vector.length; k++) {
            if (Double.doubleToRawLongBits(vector[k]) != 0) {
                writeWhole(out, k - last);
                out.writeDouble(vector[k]);
                last = k;
            }
        }
        writeWhole(out, 0);
    }

    private static double[] readSparse(ByteBuffer in) {
        double[] vector = new double[Objects.checkIndex((int) readWhole(in), MOST_DOUBLES)];
        int last = -1;
        for (int step = (int) readWhole(in); step != 0; step = (int) readWhole(in)) {
            last += step;
            vector[last] = in.getDouble();
        }
        return vector;
    }
}
