CREATE TABLE `blogs` (
	`user_id` integer PRIMARY KEY NOT NULL,
	`title` text DEFAULT '' NOT NULL,
	`description` text DEFAULT '' NOT NULL,
	`icon_media_id` integer,
	`language` text,
	`look` text DEFAULT 'classic' NOT NULL,
	`accent` text,
	`front_page` text DEFAULT 'profile' NOT NULL,
	`front_page_slug` text DEFAULT '' NOT NULL,
	`short_addresses` integer DEFAULT false NOT NULL,
	`keep_line_breaks` integer DEFAULT false NOT NULL,
	`count_views` integer DEFAULT false NOT NULL,
	`newsletter` integer DEFAULT false NOT NULL,
	`updated_at` text NOT NULL,
	`navigation` text DEFAULT '[]' NOT NULL,
	`footer_html` text DEFAULT '' NOT NULL,
	`footer_markdown` text DEFAULT '' NOT NULL,
	`custom_css` text DEFAULT '' NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`icon_media_id`) REFERENCES `media`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE INDEX `blogs_by_icon` ON `blogs` (`icon_media_id`);--> statement-breakpoint
ALTER TABLE `posts` ADD `pinned` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `posts` ADD `feed_id` text;--> statement-breakpoint
ALTER TABLE `posts` ADD `remote_cover` text;--> statement-breakpoint
CREATE INDEX `posts_pinned_first` ON `posts` (`user_id`,`kind`,`status`,`deleted_at`,`pinned`,`published_at`);