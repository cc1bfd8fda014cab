package kong.reduce;

/** A reason to change a net. A rule only matches; the {@link Engine} applies what it returns. */
sealed interface Rule permits LocalRule, GlobalRule {}
