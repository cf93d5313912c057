package qfq.web.form;

import jakarta.el.ELContext;
import jakarta.el.ELException;
import jakarta.el.ELResolver;
import jakarta.el.PropertyNotFoundException;
import jakarta.el.PropertyNotWritableException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lets views read records as {@code #{field.name}}, which Jakarta EE 10 cannot do itself. */
public class RecordResolver extends ELResolver {
  private final Map<Class<?>, Map<String, Method>> accessors = new ConcurrentHashMap<>();

  @Override
  public @Nullable Object getValue(
      ELContext context, @Nullable Object base, @Nullable Object property) {
    if (base == null || !resolves(context, base, property)) {
      return null;
    }
    Method accessor =
        accessors
            .computeIfAbsent(base.getClass(), RecordResolver::accessorsOf)
            .get(String.valueOf(property));
    if (accessor == null) {
      throw new PropertyNotFoundException(base.getClass().getName() + " has no " + property);
    }
    try {
      return accessor.invoke(base);
    } catch (ReflectiveOperationException e) {
      throw new ELException(e);
    }
  }

  /** Null, which is how a resolver says that a property cannot be written. */
  @Override
  public @Nullable Class<?> getType(
      ELContext context, @Nullable Object base, @Nullable Object property) {
    resolves(context, base, property);
    return null;
  }

  @Override
  public void setValue(
      ELContext context, @Nullable Object base, @Nullable Object property, @Nullable Object value) {
    if (resolves(context, base, property)) {
      throw new PropertyNotWritableException("A record cannot be changed.");
    }
  }

  @Override
  public boolean isReadOnly(ELContext context, @Nullable Object base, @Nullable Object property) {
    return resolves(context, base, property);
  }

  @Override
  public @Nullable Class<?> getCommonPropertyType(ELContext context, @Nullable Object base) {
    return base instanceof Record ? String.class : null;
  }

  private static boolean resolves(
      ELContext context, @Nullable Object base, @Nullable Object property) {
    if (base instanceof Record) {
      context.setPropertyResolved(base, property);
    }
    return base instanceof Record;
  }

  private static Map<String, Method> accessorsOf(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(
            method ->
                method.getParameterCount() == 0
                    && method.getDeclaringClass() == type
                    && !method.isBridge())
        .collect(Collectors.toMap(Method::getName, Function.identity()));
  }
}
