/**
 * The lesson page. {@link kong.lesson.Study} runs the reducer, the graph and the oracle; {@link
 * kong.lesson.LessonPage} puts their results, as JSON, beside the script, style and template that
 * are this package's resources.
 */
package kong.lesson;
