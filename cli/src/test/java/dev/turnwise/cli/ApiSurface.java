package dev.turnwise.cli;

import static com.tngtech.archunit.core.domain.JavaModifier.ABSTRACT;
import static com.tngtech.archunit.core.domain.JavaModifier.FINAL;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import dev.turnwise.model.annotation.Internal;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;

/**
 * Describes a class as lines, each of which is one thing that a user's code can rely on. So an
 * incompatible change loses a line, and an addition only gains some.
 */
final class ApiSurface {
  private static final Set<String> OF_EVERY_OBJECT =
      Set.of("equals(Object): boolean", "hashCode(): int", "toString(): String");

  private ApiSurface() {}

  /** No lines for a class that is not API. */
  static Stream<String> of(JavaClass type) {
    if (!isApi(type)) {
      return Stream.empty();
    }
    Class<?> reflected = type.reflect();
    List<JavaMember> members =
        type.getAllMembers().stream()
            .filter(member -> member.getOwner().equals(type) || isInherited(member))
            .filter(ApiSurface::isVisible)
            .toList();
    String kind =
        type.isInterface()
            ? "interface"
            : type.getModifiers().contains(ABSTRACT) && !type.isEnum() ? "abstract class" : "class";
    return Stream.of(
            Stream.of("is " + kind + variables(reflected.getTypeParameters())),
            supertypes(reflected).map(supertype -> "is a " + supertype.getTypeName()),
            members.stream().map(member -> signature(member.reflect())),
            isOpen(type) ? Stream.of(subclassing(members)) : Stream.<String>empty())
        .flatMap(lines -> lines.map(ApiSurface::shorten))
        .filter(line -> !OF_EVERY_OBJECT.contains(line))
        .map(line -> shorten(type.getName()) + " " + line);
  }

  private static boolean isApi(JavaClass type) {
    // Savepoints hold these classes' names, even where no code can reach them.
    if (type.isAssignableTo(TypeSerializerSnapshot.class)) {
      return true;
    }
    return !(type.getPackageName() + ".").contains(".internal.")
        && isVisible(type)
        && type.getEnclosingClass().map(ApiSurface::isApi).orElse(true);
  }

  private static <T extends HasModifiers & CanBeAnnotated> boolean isVisible(T part) {
    return (part.getModifiers().contains(PUBLIC) || part.getModifiers().contains(PROTECTED))
        && !part.getModifiers().contains(SYNTHETIC)
        && !part.isAnnotatedWith(Internal.class);
  }

  /** What comes from the JDK or a library is left out, as it varies with their versions. */
  private static boolean isInherited(JavaMember member) {
    return isOurs(member.getOwner().reflect()) && !member.getName().equals("<init>");
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("dev.turnwise.");
  }

  private static boolean isOpen(JavaClass type) {
    return !type.getModifiers().contains(FINAL)
        && !type.reflect().isSealed()
        && (type.isInterface() || type.getConstructors().stream().anyMatch(ApiSurface::isVisible));
  }

  /** One line, because a further abstract or final method breaks a user's subclass. */
  private static String subclassing(List<JavaMember> members) {
    return members.stream()
        .filter(member -> member.reflect() instanceof Method)
        .flatMap(
            method ->
                Stream.of(ABSTRACT, FINAL)
                    .filter(method.getModifiers()::contains)
                    .map(modifier -> "; " + modifier + " " + method.getName()))
        .sorted()
        .collect(joining("", "can be extended", ""));
  }

  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .flatMap(
            parent -> {
              Class<?> raw =
                  (Class<?>)
                      (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
              boolean named =
                  raw != Object.class
                      && Modifier.isPublic(raw.getModifiers())
                      && !raw.getName().contains(".internal.");
              return Stream.concat(
                  named ? Stream.of(parent) : Stream.empty(),
                  isOurs(raw) ? supertypes(raw) : Stream.empty());
            });
  }

  private static String signature(Member member) {
    int kept =
        Modifier.PROTECTED | Modifier.STATIC | (member instanceof Field ? Modifier.FINAL : 0);
    String modifiers = Modifier.toString(member.getModifiers() & kept) + " ";
    if (member instanceof Field field) {
      return (modifiers + field.getName() + ": " + field.getGenericType().getTypeName()).strip();
    }
    Executable code = (Executable) member;
    return (modifiers
            + (code instanceof Method ? code.getName() : "new")
            + variables(code.getTypeParameters())
            + "("
            + names(code.getGenericParameterTypes(), ", ")
            + (code.isVarArgs() ? "..." : "")
            + ")"
            + (code instanceof Method method
                ? ": " + method.getGenericReturnType().getTypeName()
                : "")
            + (code.getExceptionTypes().length == 0
                ? ""
                : " throws " + names(code.getGenericExceptionTypes(), ", ")))
        .strip();
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static String shorten(String line) {
    return line.replaceAll("dev\\.turnwise\\.|java\\.lang\\.", "");
  }
}
