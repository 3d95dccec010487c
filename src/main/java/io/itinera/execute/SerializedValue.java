package io.itinera.execute;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * An object as bytes, in which its bulky parts are replaced by Spark's handles to them. Each of
 * those then crosses the network once, however many batches use it.
 */
final class SerializedValue implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable Object content;

  SerializedValue(Object content, UnaryOperator<Object> replace) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(buffer) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            return replace.apply(part);
          }
        }) {
      out.writeObject(content);
    } catch (IOException e) {
      throw new IllegalStateException("a job cannot be sent to the cluster", e);
    }
    bytes = buffer.toByteArray();
  }

  int size() {
    return bytes.length;
  }

  /** Spark keeps one copy on each executor, so its tasks share the content as threads do. */
  @SuppressWarnings("BanSerializableRead") // The bytes are this application's own.
  synchronized Object open() {
    if (content == null) {
      try (ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            {
              enableResolveObject(true);
            }

            @Override
            protected Object resolveObject(Object part) {
              return part instanceof Broadcast<?> handle
                  ? ((SerializedValue) handle.value()).open()
                  : part;
            }
          }) {
        content = in.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException("a job cannot be read on the cluster", e);
      }
    }
    return content;
  }
}
