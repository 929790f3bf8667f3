CREATE TABLE `events` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`user_id` integer NOT NULL,
	`type` text NOT NULL,
	`subject_id` integer NOT NULL,
	`cause` text NOT NULL,
	`due_at` text NOT NULL,
	`failures` integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE INDEX `events_by_subject` ON `events` (`user_id`,`subject_id`);--> statement-breakpoint
CREATE TABLE `tasks` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`kind` text NOT NULL,
	`user_id` integer NOT NULL,
	`status` text NOT NULL,
	`input` text NOT NULL,
	`done` integer DEFAULT 0 NOT NULL,
	`total` integer DEFAULT 0 NOT NULL,
	`fence` integer DEFAULT 0 NOT NULL,
	`error_code` text,
	`error_text` text,
	`created_at` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `tasks_by_user` ON `tasks` (`user_id`,`kind`);--> statement-breakpoint
ALTER TABLE `comments` ADD `renderer` integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE `post_html` ADD `renderer` integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE `profiles` ADD `renderer` integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE `timeline_events` ADD `renderer` integer DEFAULT 1 NOT NULL;--> statement-breakpoint
INSERT INTO `events` (`user_id`, `type`, `subject_id`, `cause`, `due_at`)
SELECT `user_id`, 'post.published', `id`, 'clock', `published_at` FROM `posts`
WHERE `status` = 'published' AND `deleted_at` IS NULL AND `published_at` > strftime('%Y-%m-%dT%H:%M:%fZ', 'now');
