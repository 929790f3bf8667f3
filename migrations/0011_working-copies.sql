CREATE TABLE `post_files` (
	`post_id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`key` text NOT NULL,
	`version` integer NOT NULL,
	`sent` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `post_files_by_user` ON `post_files` (`user_id`);--> statement-breakpoint
CREATE TABLE `draft_links` (
	`post_id` integer PRIMARY KEY NOT NULL,
	`token` text NOT NULL,
	`spent` integer NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`post_id`) REFERENCES `posts`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `draft_links_by_token` ON `draft_links` (`token`);--> statement-breakpoint
CREATE TABLE `tag_redirects` (
	`id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`tag` text COLLATE NOCASE NOT NULL,
	`target` text COLLATE NOCASE,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `tag_redirects_by_tag` ON `tag_redirects` (`user_id`,`tag`);--> statement-breakpoint
CREATE TABLE `working_copies` (
	`post_id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`version` integer NOT NULL,
	`post_version` integer NOT NULL,
	`updated_at` text NOT NULL,
	`settings` text NOT NULL,
	`title` text NOT NULL,
	`excerpt` text NOT NULL,
	`body_markdown` text NOT NULL,
	FOREIGN KEY (`post_id`) REFERENCES `posts`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `working_copies_by_user` ON `working_copies` (`user_id`);--> statement-breakpoint
ALTER TABLE `posts` ADD `slug_follows_title` integer DEFAULT false NOT NULL;--> statement-breakpoint
UPDATE `posts` SET `slug_follows_title` = 1 WHERE `status` = 'draft' AND `published_at` IS NULL AND `slug` = 'post-' || `id`;
