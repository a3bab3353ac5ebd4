package org.netrcd.agent.internal.transport;

import com.google.protobuf.Descriptors;
import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.netrcd.agent.internal.protocol.Fingerprint;
import org.netrcd.agent.internal.protocol.Message;
import org.netrcd.agent.internal.wire.AgentProto;
import org.netrcd.agent.internal.wire.Frame;
import org.netrcd.agent.internal.wire.Hello;
import org.netrcd.agent.internal.wire.LeaseEntry;
import org.netrcd.agent.internal.wire.Update;

/** The gRPC method of agent.proto, and the protocol's messages as its frames. */
final class Wire {
  static final int LARGEST_FRAME = 16 << 10;

  /** What a peer may send ahead of our reading it. */
  static final int WINDOW = 64 << 10;

  private static final Descriptors.ServiceDescriptor SERVICE =
      AgentProto.getDescriptor().getServices().get(0);

  /** Frames cross as bytes, so that a session can count one that it cannot parse, and go on. */
  static final MethodDescriptor<byte[], byte[]> LINK =
      MethodDescriptor.newBuilder(new Bytes(), new Bytes())
          .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
          .setFullMethodName(SERVICE.getFullName() + "/" + SERVICE.getMethods().get(0).getName())
          .build();

  private Wire() {}

  static String service() {
    return SERVICE.getFullName();
  }

  static byte[] hello(String from, String to, Fingerprint settings) {
    Hello.Builder hello =
        Hello.newBuilder()
            .setSender(from)
            .setReceiver(to)
            .setCap(settings.cap())
            .setLeaseNanos(settings.lease())
            .setSkewNanos(settings.skew())
            .setPeriodNanos(settings.period())
            .setNetworkDigest(settings.network())
            .setBasesDigest(settings.bases())
            .setSharingDigest(settings.sharing());
    return Frame.newBuilder().setHello(hello).build().toByteArray();
  }

  static byte[] update(Message message) {
    Update.Builder update =
        Update.newBuilder().setSentAt(message.sentAt()).setClockLeadNanos(message.clockLead());
    for (Message.Entry entry : message.entries()) {
      update.addEntries(
          LeaseEntry.newBuilder()
              .setLease(entry.lease())
              .setGranted(entry.granted())
              .setFlow(entry.flow())
              .setPrice(entry.price())
              .setSaturation(entry.saturation()));
    }
    return Frame.newBuilder().setUpdate(update).build().toByteArray();
  }

  /** Returns the message that an update stands for, on a stream that began with this hello. */
  static Message message(Hello hello, Update update) {
    List<Message.Entry> entries = new ArrayList<>(update.getEntriesCount());
    for (LeaseEntry entry : update.getEntriesList()) {
      entries.add(
          new Message.Entry(
              entry.getLease(),
              entry.getGranted(),
              entry.getFlow(),
              entry.getPrice(),
              entry.getSaturation()));
    }
    Fingerprint settings =
        new Fingerprint(
            hello.getCap(),
            hello.getLeaseNanos(),
            hello.getSkewNanos(),
            hello.getPeriodNanos(),
            hello.getNetworkDigest(),
            hello.getBasesDigest(),
            hello.getSharingDigest());
    return new Message(
        hello.getSender(),
        hello.getReceiver(),
        settings,
        update.getSentAt(),
        update.getClockLeadNanos(),
        entries);
  }

  private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] frame) {
      return new KnownBytes(frame);
    }

    @Override
    public byte[] parse(InputStream stream) {
      try {
        return stream.readNBytes(stream.available());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Lets gRPC take a buffer of the right size. */
  private static final class KnownBytes extends ByteArrayInputStream
      implements io.grpc.KnownLength {
    KnownBytes(byte[] bytes) {
      super(bytes);
    }
  }
}
