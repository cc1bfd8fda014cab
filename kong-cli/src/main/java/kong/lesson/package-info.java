/**
 * The lesson page. {@link kong.lesson.Lesson} checks a reduction and solves the net; {@link
 * kong.lesson.LessonPage} puts their results, as JSON, beside the script, style and template that
 * are this package's resources.
 */
package kong.lesson;
